import sharp from "sharp";

export const solidImage = (background) =>
  sharp({ create: { width: 32, height: 18, channels: 4, background } })
    .png()
    .toBuffer();

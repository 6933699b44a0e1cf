import { existsSync } from "node:fs";
import { printable } from "@hyprgraft/user-files";
import type { Slideshow } from "./slideshow.ts";

/** The keys are pyprland's, which scripts read. */
export async function gatherInfo(
  { library, showing: [first], paused }: Slideshow,
  onlineRatio: number,
) {
  return {
    source_image: first?.source ?? null,
    display_image: first?.file ?? null,
    source_exists: first !== undefined && existsSync(first.source),
    display_exists: first !== undefined && existsSync(first.file),
    location: library.locationOf(first?.source),
    is_rounded: first?.file !== first?.source,
    is_paused: paused,
    online_enabled: library.isOnline,
    online_ratio: onlineRatio,
    online_folder: library.isOnline ? library.downloads.folder : null,
    image_count: (await library.scan()).images.length,
  };
}

export function formatInfo(info: Awaited<ReturnType<typeof gatherInfo>>) {
  const word = (truth: boolean) => (truth ? "yes" : "no");
  return [
    `Source: ${info.source_image ?? "(none)"}`,
    `  exists: ${word(info.source_exists)}`,
    ...(info.is_rounded
      ? [`Display: ${info.display_image}`, `  exists: ${word(info.display_exists)}`]
      : []),
    `Location: ${info.location}`,
    `Paused: ${word(info.is_paused)}`,
    `Online: ${info.online_enabled ? "enabled" : "disabled"} (ratio: ${info.online_ratio})`,
    ...(info.online_folder ? [`Online folder: ${info.online_folder}`] : []),
    `Image pool: ${info.image_count} images`,
  ]
    .map((line) => printable(line))
    .join("\n");
}

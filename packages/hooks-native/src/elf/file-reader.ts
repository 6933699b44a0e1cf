import { fstatSync, readSync } from "node:fs";
import { damaged, type ReadBytes } from "./image.ts";

export function fileReader(fd: number): ReadBytes {
  const { size } = fstatSync(fd);
  return (position, length) => {
    if (position + length > size) throw damaged("the file is cut short");
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(fd, bytes, 0, length, position) < length) throw damaged("the file is cut short");
    return bytes;
  };
}

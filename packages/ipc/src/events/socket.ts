import { connect, type Socket } from "node:net";
import { IpcError } from "../errors.ts";

const NEWLINE = 0x0a;

/** Turns chunks into whole lines. A character that two chunks share stays whole. */
export function lineReader(onLine: (line: string) => void) {
  let unfinished: Buffer | undefined;
  return (chunk: Buffer, length: number) => {
    let bytes = chunk;
    let size = length;
    if (unfinished) {
      bytes = Buffer.concat([unfinished, chunk.subarray(0, length)]);
      size = bytes.length;
    }
    const end = bytes[size - 1] === NEWLINE ? size : bytes.lastIndexOf(NEWLINE, size - 1) + 1;
    unfinished = end < size ? Buffer.from(bytes.subarray(end, size)) : undefined;

    const text = bytes.toString("utf8", 0, end);
    for (let start = 0; start < text.length; ) {
      const newline = text.indexOf("\n", start);
      onLine(text.slice(start, newline));
      start = newline + 1;
    }
  };
}

/** Resolves once connected. It never pauses: Hyprland drops a reader that falls behind. */
export function openEventSocket(
  path: string,
  onLine: (line: string) => void,
  onClose: () => void,
): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const buffer = Buffer.allocUnsafeSlow(64 * 1024);
    const read = lineReader(onLine);
    const callback = (length: number) => {
      read(buffer, length);
      return true;
    };
    const socket = connect({ path, onread: { buffer, callback } }, () => {
      socket.on("close", onClose);
      resolve(socket);
    });
    socket.on("error", (cause: NodeJS.ErrnoException) => {
      const message = `Cannot reach Hyprland at ${path} (${cause.code ?? cause.message})`;
      reject(new IpcError("connection", message, { cause }));
    });
  });
}

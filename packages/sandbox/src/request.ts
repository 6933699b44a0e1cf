import { connect } from "node:net";
import { SandboxError } from "./errors.ts";
import { PATIENCE_MS } from "./until.ts";

function exchange(socketPath: string, text: string) {
  return new Promise<string>((resolve, reject) => {
    const chunks: Buffer[] = [];
    const socket = connect(socketPath).end(text);
    socket.on("data", (chunk) => chunks.push(chunk));
    socket.on("end", () => resolve(Buffer.concat(chunks).toString()));
    socket.on("error", (cause) => {
      reject(new SandboxError("failed", `Hyprland does not answer: ${cause.message}`, { cause }));
    });
    socket.setTimeout(PATIENCE_MS, () => {
      socket.destroy();
      reject(new SandboxError("timeout", `Hyprland never answered "${text.slice(0, 80)}".`));
    });
  });
}

export function request(socketPath: string, text: string): Promise<string> {
  return exchange(socketPath, text).catch((error: SandboxError) => {
    // Hyprland hangs up, having read nothing, if a signal interrupts its wait for the first byte.
    const { code } = Object(error.cause);
    if (code === "EPIPE" || code === "ECONNRESET") return exchange(socketPath, text);
    throw error;
  });
}

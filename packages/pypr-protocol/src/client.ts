import { statSync } from "node:fs";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { ProtocolError } from "./errors.ts";
import { controlSocketPath, type Environment, shortAddress } from "./paths.ts";
import { formatRequest, parseReply } from "./wire.ts";

export interface SendOptions {
  /** Default: `controlSocketPath(env)`. */
  path?: string;
  env?: Environment;
  /** Gives up waiting, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

async function exchange(path: string, request: string, signal: AbortSignal | undefined) {
  const user = process.geteuid?.();
  if (user && statSync(path).uid !== user) {
    throw Object.assign(new Error("not our socket"), { code: "EACCES" });
  }
  const { address, release } = shortAddress(path);
  return new Promise<string>((resolve, reject) => {
    const chunks: Buffer[] = [];
    connect({ path: address, signal })
      .on("data", (chunk) => chunks.push(chunk))
      .on("end", () => resolve(Buffer.concat(chunks).toString()))
      .on("error", reject)
      .end(request);
  }).finally(release);
}

/** Runs one command in the daemon and returns its output. Any failure is a `ProtocolError`. */
export async function sendCommand(words: string | readonly string[], options: SendOptions = {}) {
  const { path = controlSocketPath(options.env), signal } = options;
  const text = await exchange(path, formatRequest([words].flat()), signal).catch((cause) => {
    signal?.throwIfAborted();
    if (cause.code === "ECONNRESET" || cause.code === "EPIPE") return "";
    const advice =
      cause.code === "EACCES"
        ? "It belongs to another user."
        : "Is the daemon running? Start it with: pypr (no arguments)";
    const message = `Cannot connect to pyprland daemon at ${path}.\n${advice}`;
    throw new ProtocolError("no-daemon", message, { cause });
  });
  if (!text) throw new ProtocolError("no-daemon", "The daemon hung up without answering.");
  const reply = parseReply(text);
  if (!reply.ok) throw new ProtocolError("command-failed", reply.error);
  return reply.output;
}

/** The path of `pypr-client`, the same client as a static executable. */
export const nativeClientPath = () =>
  fileURLToPath(new URL("../assets/pypr-client", import.meta.url));

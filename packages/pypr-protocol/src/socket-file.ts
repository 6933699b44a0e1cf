import { once } from "node:events";
import { chmodSync, linkSync, lstatSync, mkdirSync, rmSync, type Stats, statSync } from "node:fs";
import { connect, type Server } from "node:net";
import { dirname, join } from "node:path";
import { ProtocolError } from "./errors.ts";
import { shortAddress } from "./paths.ts";

const BACKLOG = 1024;

const inspect = (path: string) => lstatSync(path, { throwIfNoEntry: false });

function removeIfUnchanged(path: string, seen: Stats) {
  const now = inspect(path);
  if (now?.ino === seen.ino && now.mtimeMs === seen.mtimeMs) rmSync(path, { force: true });
}

/** Whether something listens on the socket. */
export async function isListening(path: string) {
  if (!inspect(path)) return false;
  const { address, release } = shortAddress(path);
  const socket = connect(address);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    // Any other error, such as a full backlog, comes from a socket that is in use.
    return !["ECONNREFUSED", "ENOENT"].includes((error as NodeJS.ErrnoException).code ?? "");
  } finally {
    socket.destroy();
    release();
  }
}

function prepareFolder(folder: string) {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // The fall-back folders are in /tmp, where anyone could have made them first.
  const owners = [lstatSync(folder).uid, statSync(folder).uid];
  if (owners.some((owner) => owner !== 0 && owner !== process.geteuid?.())) {
    throw new Error(`${folder} belongs to another user`);
  }
}

function listenPrivately(server: Server, path: string) {
  let mask: number | undefined;
  try {
    mask = process.umask(0o177);
  } catch {
    // A worker thread may not set it, and relies on the chmod that follows.
  }
  server.listen({ path, backlog: BACKLOG, exclusive: true });
  if (mask !== undefined) process.umask(mask);
  return once(server, "listening");
}

async function takeName(draft: string, path: string) {
  for (let seen = inspect(path); ; seen = inspect(path)) {
    if (seen && !seen.isSocket()) throw new Error("a file that is not a socket is in the way");
    if (seen && (await isListening(path))) {
      const advice = 'Stop it first with "pypr exit".';
      throw new ProtocolError("already-running", `A daemon already listens on ${path}. ${advice}`);
    }
    if (seen) removeIfUnchanged(path, seen);
    try {
      return linkSync(draft, path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}

/**
 * Listens under a draft name and then links the real one, so that the socket is private and
 * live from the moment that it can be seen. Returns the function that removes the name.
 */
export async function claimSocket(server: Server, path: string) {
  const draft = join(dirname(path), `.pypr${Math.random().toString(36).slice(2, 10)}`);
  try {
    prepareFolder(dirname(path));
    const { address, release } = shortAddress(draft);
    server.once("close", release);
    await listenPrivately(server, address);
    chmodSync(draft, 0o600);
    const ours = lstatSync(draft);
    await takeName(draft, path);
    rmSync(draft);
    return () => removeIfUnchanged(path, ours);
  } catch (cause) {
    server.close();
    if (cause instanceof ProtocolError) throw cause;
    const reason = (cause as Error).message;
    throw new ProtocolError("cannot-listen", `Cannot listen on ${path}: ${reason}.`, { cause });
  }
}

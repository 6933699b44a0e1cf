import { shuffled } from "../pick.ts";
import { mayVisit, SOURCES, type SourceName, type Wish } from "./sources.ts";

const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 5;
const MAX_MIB = 64;

const SIGNATURES = { jpg: /^ffd8ff/, png: /^89504e47/, webp: /^52494646.{8}57454250/ };

interface Download {
  bytes: Buffer;
  extension: string;
}

interface Endpoint {
  name: SourceName;
  address: string;
}

/** Tries the endpoints in random order. Rejects with each one's reason if none gives an image. */
export async function downloadImage(
  endpoints: readonly Endpoint[],
  wish: Wish,
  signal: AbortSignal,
) {
  const failures: string[] = [];
  for (const endpoint of shuffled(endpoints, Math.random)) {
    signal.throwIfAborted();
    const attempt = new AbortController();
    const giveUp = () => attempt.abort(new Error(`no image within ${TIMEOUT_MS / 1000} s`));
    const timer = setTimeout(giveUp, TIMEOUT_MS);
    signal.addEventListener("abort", giveUp);
    try {
      return await downloadFrom(endpoint, wish, attempt.signal);
    } catch (error) {
      const { message, cause } = error as Error;
      failures.push(`${endpoint.name}: ${cause instanceof Error ? cause.message : message}`);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
      attempt.abort();
    }
  }
  throw new Error(`No wallpaper could be downloaded (${failures.join("; ")}).`);
}

async function downloadFrom(
  { name, address }: Endpoint,
  wish: Wish,
  signal: AbortSignal,
): Promise<Download> {
  const source = SOURCES[name];
  const allowed = (url: URL) => mayVisit(url, source, address);
  let url = new URL(address.replace(/\/$/, "") + source.path({ ...wish, chance: Math.random() }));
  if (source.images) {
    const reply = await get(url, allowed, signal);
    let images: string[];
    try {
      images = source.images(JSON.parse(reply.toString()), wish);
    } catch {
      throw new Error("its reply is not the list that we expect");
    }
    const usable = images
      .filter((image) => URL.canParse(image, address))
      .map((image) => new URL(image, address))
      .filter(allowed);
    const [choice] = shuffled(usable, Math.random);
    if (!choice) throw new Error("it has no fitting image");
    url = choice;
  }
  const bytes = await get(url, allowed, signal);
  const start = bytes.toString("hex", 0, 12);
  const [extension] =
    Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (!extension) throw new Error("it sent something that is no image");
  return { bytes, extension };
}

async function get(
  url: URL,
  allowed: (url: URL) => boolean,
  signal: AbortSignal,
  redirects = 0,
): Promise<Buffer> {
  if (!allowed(url)) throw new Error(`it led elsewhere, to ${url.origin}`);
  const headers = { "user-agent": "hyprgraft-wallpapers/1" };
  const response = await fetch(url, { headers, signal, redirect: "manual" });
  const location =
    response.status >= 300 && response.status < 400 && response.headers.get("location");
  if (location && redirects === MAX_REDIRECTS) throw new Error("too many redirects");
  if (location) return get(new URL(location, url), allowed, signal, redirects + 1);
  if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);

  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body) {
    size += chunk.length;
    if (size > MAX_MIB * 2 ** 20) throw new Error(`its reply is larger than ${MAX_MIB} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

import { setTimeout as delay } from "node:timers/promises";
import { type Screen, turned } from "../../shared/screen.ts";
import { digest } from "../cache.ts";
import type { Library, WallpapersContext } from "../library.ts";
import { downloadImage } from "./download.ts";
import { SOURCES } from "./sources.ts";

const USUAL_SIZE = { width: 1920, height: 1080 };
/** How long a change waits for a download when it has other images to show. */
const PATIENCE_MS = 5000;

function largest(screens: readonly Screen[]) {
  const sizes = screens.flatMap(({ mode, transform }) => (mode ? turned(mode, transform) : []));
  if (sizes.length === 0) return USUAL_SIZE;
  return {
    width: Math.max(...sizes.map(({ width }) => width)),
    height: Math.max(...sizes.map(({ height }) => height)),
  };
}

/** Keeps one downloaded image ready, so that a change seldom waits for the network. */
export class OnlineSupply {
  /** The image that waits to be shown. */
  ready: string | undefined;
  #download: Promise<void> | undefined;

  constructor(private readonly ctx: WallpapersContext) {}

  prefetch(library: Library, screens: readonly Screen[]) {
    if (this.ready) return undefined;
    this.#download ??= this.#fetch(library, screens).finally(() => {
      this.#download = undefined;
    });
    return this.#download;
  }

  async take(library: Library, screens: readonly Screen[], { hasOthers }: { hasOthers: boolean }) {
    const patience = hasOthers ? [delay(PATIENCE_MS, undefined, { ref: false })] : [];
    await this.ctx.untimed(Promise.race([this.prefetch(library, screens), ...patience]));
    const image = this.ready;
    this.ready = undefined;
    return image;
  }

  async #fetch(library: Library, screens: readonly Screen[]) {
    const { config, signal, log } = this.ctx;
    const endpoints = config.online_backends.map((name) => ({
      name,
      address: config.online_urls[name] ?? SOURCES[name].address,
    }));
    try {
      const wish = { ...largest(screens), keywords: config.online_keywords };
      const { bytes, extension } = await downloadImage(endpoints, wish, signal);
      this.ready = library.downloads.store(`${digest(bytes)}.${extension}`, bytes);
    } catch (error) {
      if (!signal.aborted) log.warn((error as Error).message);
    }
  }
}

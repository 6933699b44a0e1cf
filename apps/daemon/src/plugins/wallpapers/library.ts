import { accessSync, constants } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expandPath, homeFolder } from "@hyprgraft/user-files";
import type { Context } from "../../api.ts";
import { Cache, digest, overLimits } from "./cache.ts";
import type { WallpapersConfig } from "./config.ts";
import { scanImages } from "./scan.ts";

export type WallpapersContext = Context<WallpapersConfig>;

const ROUNDED = "rounded";

function isWritableFolder(path: string) {
  try {
    accessSync(`${path}/.`, constants.W_OK);
    return true;
  } catch (error) {
    // A folder that is not there yet will be made.
    return (error as NodeJS.ErrnoException).code === "ENOENT";
  }
}

/** The images that one config offers, and the folders for those that we make. */
export class Library {
  readonly paths: string[];
  readonly downloads: Cache;
  readonly rounded: Cache;
  readonly isOnline: boolean;
  readonly #onlineFolder: string;

  constructor(
    private readonly config: WallpapersConfig,
    env: WallpapersContext["env"],
  ) {
    this.paths = [config.path].flat().map((path) => expandPath(path, { env }));
    this.isOnline = config.online_ratio > 0 && config.online_backends.length > 0;
    this.#onlineFolder = config.online_folder || "online";
    const [first = ""] = this.paths;
    const cacheHome = env.XDG_CACHE_HOME || join(homeFolder(env), ".cache");
    const home = isWritableFolder(first) ? first : join(cacheHome, "hyprgraft", "wallpapers");
    this.downloads = new Cache(resolve(home, this.#onlineFolder));
    this.rounded = new Cache(join(this.isOnline ? this.downloads.folder : home, ROUNDED));
  }

  async scan() {
    const { extensions, recurse } = this.config;
    const own = await scanImages(this.paths, {
      extensions,
      recurse,
      skip: [ROUNDED, this.#onlineFolder],
    });
    if (!this.isOnline) return own;
    const kept = await scanImages([this.downloads.folder], {
      extensions,
      recurse: false,
      skip: [],
    });
    const downloaded = (await this.downloads.files()).map(({ path }) => path);
    return { ...own, images: [...new Set([...own.images, ...kept.images, ...downloaded])] };
  }

  locationOf(image: string | undefined) {
    if (image === undefined) return "unknown";
    if (dirname(image) === this.downloads.folder) return "online";
    return this.paths.some((path) => `${image}/`.startsWith(`${path}/`)) ? "local" : "unknown";
  }

  async enforceLimits(inUse: readonly string[]) {
    for (const cache of [this.downloads, this.rounded]) {
      await cache.remove((files) => overLimits(files, this.config, inUse, Date.now()));
    }
  }

  /** Deletes a download of ours with its rounded copies. False if the image is not one. */
  async removeDownload(image: string) {
    const removed = await this.downloads.remove((files) =>
      files.filter(({ path }) => path === image),
    );
    if (removed > 0)
      await this.rounded.remove((files) => files.filter(({ key }) => key === digest(image)));
    return removed > 0;
  }

  async removeOrphanedCopies() {
    const keys = new Set((await this.scan()).images.map(digest));
    return this.rounded.remove((files) => files.filter(({ key }) => !keys.has(key)));
  }
}

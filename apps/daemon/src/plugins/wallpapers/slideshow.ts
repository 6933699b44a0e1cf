import { type Screen, showsOwnPicture } from "../shared/screen.ts";
import { createAlarm } from "../shared/timers.ts";
import { listScreens } from "../shared/watch-screens.ts";
import { Display, type Wallpaper } from "./display.ts";
import { colorsOf, roundedCopy } from "./images.ts";
import { Library, type WallpapersContext } from "./library.ts";
import { OnlineSupply } from "./online/supply.ts";
import { pickImages } from "./pick.ts";
import { Themes } from "./themes.ts";

const LONGEST_RETRY_S = 60;

/** Decides when the wallpaper changes, and to what. Call it from the plugin's queue. */
export class Slideshow {
  paused = false;
  /** The first gives the palette. */
  showing: Wallpaper[] = [];
  readonly themes;
  readonly #display;
  readonly #online;
  readonly #alarm;
  #cleared = false;
  #failedDownloads = 0;

  constructor(private readonly ctx: WallpapersContext) {
    this.themes = new Themes(ctx);
    this.#display = new Display(ctx);
    this.#online = new OnlineSupply(ctx);
    this.#alarm = createAlarm(ctx, () => this.next());
  }

  get library() {
    return new Library(this.ctx.config, this.ctx.env);
  }

  async next() {
    this.paused = false;
    this.#cleared = false;
    this.#schedule();
    const { library } = this;
    const screens = await this.#screens();
    const targets = this.#targets(screens);
    if (targets.length === 0) return;
    const images = await this.#choose(
      library,
      screens,
      this.ctx.config.unique ? targets.length : 1,
    );
    const shown = await this.#show(library, targets, images);
    const [first, last] = [shown[0], shown.at(-1)];
    if (!first || !last) return;
    await library.enforceLimits([
      ...shown.flatMap(({ source, file }) => [source, file]),
      this.#online.ready ?? "",
    ]);
    if (library.isOnline) void this.#online.prefetch(library, screens);
    try {
      if (this.themes.wanted) await this.themes.write(await colorsOf(first.source), first.source);
    } finally {
      this.#display.runPostCommand(last);
    }
  }

  pause() {
    this.paused = true;
    this.#alarm.cancel();
  }

  async clear() {
    this.pause();
    this.#cleared = true;
    await this.#display.clear();
  }

  /** A new monitor gets an image even while the show is paused. */
  async coverNewScreen() {
    if (!this.paused) return this.next();
    if (this.#cleared) return;
    const images = this.showing.map(({ source }) => source);
    await this.#show(this.library, this.#targets(await this.#screens()), images);
  }

  async reconfigure() {
    this.themes.scheme = undefined;
    if (this.paused) return;
    if (this.showing.length === 0) await this.next();
    else this.#schedule();
  }

  #schedule() {
    const { interval } = this.ctx.config;
    if (interval > 0) this.#alarm.set(interval * 60_000);
    else this.#alarm.cancel();
  }

  async #screens() {
    return (await listScreens(this.ctx)).filter(showsOwnPicture);
  }

  /** A screen for each run of the command. With no compositor, one run may do without. */
  #targets(screens: readonly Screen[]): readonly (Screen | undefined)[] {
    const { compositor, config } = this.ctx;
    if (config.command === "" && compositor !== "hyprland") {
      throw new Error('Set "command" under [wallpapers]: hyprpaper, the default, needs Hyprland.');
    }
    if (screens.length > 0 || compositor !== "none")
      return this.#display.perMonitor ? screens : screens.slice(0, 1);
    if (!this.#display.perMonitor) return [undefined];
    throw new Error(
      "[output] needs wlr-randr or xrandr to list the monitors, and neither found one.",
    );
  }

  async #choose(library: Library, screens: readonly Screen[], count: number) {
    const { images, unreadable } = await library.scan();
    if (this.showing.length === 0)
      for (const path of unreadable) this.ctx.log.warn(`cannot read ${path}`);
    const hasOthers = images.length > 0;
    const fresh = new Set<string>();
    for (let index = 0; library.isOnline && index < count; index++) {
      if (hasOthers && Math.random() >= this.ctx.config.online_ratio) continue;
      const image = await this.#online.take(library, screens, { hasOthers });
      if (!image) break;
      fresh.add(image);
    }
    if (!hasOthers && fresh.size === 0) this.#reportNoImages(library);
    else this.#failedDownloads = 0;
    const sources = this.showing.map(({ source }) => source);
    const others = images.filter((image) => !fresh.has(image));
    return [...fresh, ...pickImages(others, sources, count - fresh.size, Math.random)];
  }

  #reportNoImages({ isOnline, paths }: Library) {
    const problem = `There is no image in ${paths.join(", ")}`;
    if (!isOnline) throw new Error(`${problem}. Check "path", "extensions" and "recurse".`);
    // At login the network is often not up yet.
    this.#alarm.set(Math.min(2 ** ++this.#failedDownloads, LONGEST_RETRY_S) * 1000);
    if (this.#failedDownloads === 1)
      throw new Error(`${problem}, and none could be downloaded yet.`);
  }

  async #show(
    library: Library,
    targets: readonly (Screen | undefined)[],
    images: readonly string[],
  ) {
    const wallpapers: Wallpaper[] = [];
    for (const [index, screen] of targets.entries()) {
      const source = images[index % images.length];
      if (source)
        wallpapers.push({
          output: screen?.name ?? "",
          source,
          file: await this.#prepare(source, screen, library),
        });
    }
    if (wallpapers.length === 0) return wallpapers;
    await this.#display.show(wallpapers);
    this.showing = wallpapers;
    return wallpapers;
  }

  /** Square corners are better than no wallpaper. */
  async #prepare(source: string, screen: Screen | undefined, library: Library) {
    const { radius } = this.ctx.config;
    try {
      return radius > 0 && screen
        ? await roundedCopy(source, screen, radius, library.rounded)
        : source;
    } catch (error) {
      this.ctx.log.warn(`could not round ${source}: ${(error as Error).message}`);
      return source;
    }
  }
}

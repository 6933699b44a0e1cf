import { setTimeout as delay } from "node:timers/promises";
import { type Child, fillShellTemplate } from "../../api.ts";
import { Hyprpaper } from "./hyprpaper.ts";
import type { WallpapersContext } from "./library.ts";

const CLEAR_WAIT_MS = 2000;

export interface Wallpaper {
  output: string;
  source: string;
  /** The source, or its rounded copy. */
  file: string;
}

/** Puts images on screen, through the user's command or else hyprpaper. */
export class Display {
  #children: Child[] = [];
  readonly #hyprpaper;

  constructor(private readonly ctx: WallpapersContext) {
    this.#hyprpaper = new Hyprpaper(ctx);
  }

  /** Whether each monitor is set by itself. */
  get perMonitor() {
    const { command } = this.ctx.config;
    return command === "" || command.includes("[output]");
  }

  async show(wallpapers: readonly Wallpaper[]) {
    const { command } = this.ctx.config;
    if (command === "") {
      await this.#stopChildren();
      for (const { output, file } of wallpapers) await this.#hyprpaper.show(output, file);
      return;
    }
    const lines = wallpapers.map((wallpaper) => this.#fill(command, wallpaper));
    // A program such as swaybg shows its image for as long as it runs.
    await this.#stopChildren();
    this.#children = lines.map((line) => this.ctx.spawn(line));
    for (const child of this.#children)
      this.#reportFailure(child, "command", () => this.#children.includes(child));
  }

  runPostCommand(wallpaper: Wallpaper) {
    const { post_command } = this.ctx.config;
    if (post_command)
      this.#reportFailure(this.ctx.launch(this.#fill(post_command, wallpaper)), "post_command");
  }

  async clear() {
    const { command, clear_command } = this.ctx.config;
    await this.#stopChildren();
    if (command === "" && this.ctx.compositor === "hyprland") await this.#hyprpaper.stop();
    if (clear_command === "") return;
    // It may well stay, to show a plain colour; the next change then stops it.
    const child = this.ctx.spawn(fillShellTemplate(clear_command, {}, this.ctx.variables));
    this.#children = [child];
    this.#reportFailure(child, "clear_command", () => this.#children.includes(child));
    await Promise.race([child.exited, delay(CLEAR_WAIT_MS, undefined, { ref: false })]);
  }

  #reportFailure(child: Child, option: string, matters = () => true) {
    void child.exited.then(({ code, missing }) => {
      if (!code || missing || !matters() || this.ctx.signal.aborted) return;
      const text = `The wallpapers' ${option} ended with status ${code}.`;
      this.ctx.log.warn(text);
      void this.ctx.notify(text, { level: "error" });
    });
  }

  #fill(template: string, { file, output }: Wallpaper) {
    return fillShellTemplate(template, { file, output }, this.ctx.variables);
  }

  async #stopChildren() {
    await Promise.all(this.#children.splice(0).map((child) => child.stop()));
  }
}

import { mkdtempSync, rmSync, symlinkSync, watch } from "node:fs";
import { createConnection } from "node:net";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Child, Context } from "../../api.ts";
import { listLayers, terminate } from "../shared/layers.ts";

const SOCKET = ".hyprpaper.sock";
const LIMIT_MS = 15_000;

function accepts(path: string) {
  return new Promise<boolean>((resolve) => {
    const socket = createConnection(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", () => resolve(false));
  });
}

/** Sets wallpapers through this session's hyprpaper, and starts one if there is none. */
export class Hyprpaper {
  #child: Child | undefined;

  constructor(private readonly ctx: Context) {}

  async show(output: string, file: string) {
    await this.#ensureRunning();
    // hyprctl splits at commas and searches its arguments for keywords, but it resolves links.
    const folder = mkdtempSync(join(this.ctx.hyprland.instance.directory, "wallpaper-"));
    try {
      symlinkSync(file, join(folder, "image"));
      const request = ["hyprctl", "hyprpaper", "wallpaper", `${output},${folder}/image`] as const;
      const { code, missing, stdout, stderr } = await this.ctx.run(request, {
        timeoutMs: LIMIT_MS,
      });
      if (missing) throw new Error("hyprctl was not found, and hyprpaper is set through it.");
      if (code !== 0 || /^error/.test(stdout))
        throw new Error(`hyprpaper did not take ${file}: ${`${stdout}${stderr}`.trim()}`);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  /** hyprpaper cannot take a wallpaper down, so it has to go. Other sessions' are left alone. */
  async stop() {
    await this.#child?.stop();
    for (const { namespace, pid } of await listLayers(this.ctx)) {
      if (namespace === "hyprpaper") terminate(pid);
    }
  }

  async #ensureRunning() {
    const { directory } = this.ctx.hyprland.instance;
    const socket = join(directory, SOCKET);
    if (await accepts(socket)) return;
    await this.#child?.stop();
    const watcher = watch(directory);
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        const fail = (why: string) =>
          reject(new Error(`hyprpaper ${why}. Install or repair it, or set "command".`));
        watcher.on("error", reject).on("change", async (_, name) => {
          // The file appears a moment before it listens, and nothing announces that.
          for (let tries = 0; name === SOCKET && tries < 50; tries++) {
            if (await accepts(socket)) return resolve();
            await delay(20);
          }
        });
        // It outlives the daemon, as one from the user's own config would.
        this.#child = this.ctx.launch(["hyprpaper"]);
        void this.#child.exited.then(({ missing }) =>
          fail(missing ? "was not found" : "exited at once"),
        );
        timer = setTimeout(fail, LIMIT_MS, "does not answer");
      });
    } finally {
      watcher.close();
      clearTimeout(timer);
    }
  }
}

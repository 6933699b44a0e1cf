import { existsSync, realpathSync } from "node:fs";
import { encodeText, expandPath, readUserFile, replaceFile } from "@hyprgraft/user-files";
import { fillShellTemplate } from "../../api.ts";
import { buildPalette, paletteVariables, type Sources, type Theme } from "./colors/palette.ts";
import type { Scheme } from "./colors/scheme.ts";
import { isRenderedFrom, renderTemplate } from "./colors/template.ts";
import type { WallpapersContext } from "./library.ts";

const ASKING_LIMIT_MS = 2000;

export async function detectTheme(ctx: WallpapersContext): Promise<Theme> {
  for (const command of [
    ["gsettings", "get", "org.gnome.desktop.interface", "color-scheme"],
    ["darkman", "get"],
  ] as const) {
    const { code, stdout } = await ctx.run(command, { timeoutMs: ASKING_LIMIT_MS });
    const theme = code === 0 && /\b(dark|light)\b/.exec(stdout)?.[1];
    if (theme) return theme as Theme;
  }
  return "dark";
}

/** Fills the user's templates with a palette. */
export class Themes {
  /** Chosen with `pypr color`; it holds until the next reload. */
  scheme: Scheme | undefined;
  /** What we last wrote to each file. */
  readonly #written = new Map<string, string>();

  constructor(private readonly ctx: WallpapersContext) {}

  get wanted() {
    return Object.keys(this.ctx.config.templates).length > 0;
  }

  /** One template that fails does not stop the others. */
  async write(sources: Sources, image: string) {
    const { templates, color_scheme, variant } = this.ctx.config;
    const theme = await detectTheme(this.ctx);
    const palette = buildPalette(sources, {
      scheme: this.scheme ?? color_scheme,
      islands: variant === "islands",
    });
    const variables = paletteVariables(palette, theme).set("scheme", theme).set("image", image);
    const failures: string[] = [];
    for (const [name, { input_path, output_path, post_hook }] of Object.entries(templates)) {
      try {
        const { env } = this.ctx;
        this.#render(expandPath(input_path, { env }), expandPath(output_path, { env }), variables);
        if (post_hook) this.ctx.launch(fillShellTemplate(post_hook, {}, this.ctx.variables));
      } catch (error) {
        failures.push(`The template "${name}" was not written: ${(error as Error).message}`);
      }
    }
    if (failures.length > 0) throw new Error(failures.join("\n"));
  }

  #render(input: string, output: string, variables: ReadonlyMap<string, string>) {
    const template = readUserFile(input).text;
    const text = renderTemplate(template, variables);
    const old = existsSync(output) ? readUserFile(output).text : "";
    if (old === template && text !== template && realpathSync(input) === realpathSync(output)) {
      throw new Error("its output_path is the template itself");
    }
    const isOurs = old === "" || old === this.#written.get(output) || isRenderedFrom(old, template);
    const { backup } = replaceFile(output, encodeText({ text }), { backup: !isOurs });
    if (backup) this.ctx.log.info(`kept what was in ${output} as ${backup}`);
    this.#written.set(output, text);
  }
}

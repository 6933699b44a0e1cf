import { basename } from "node:path";
import type { Problem } from "../diagnostic.ts";
import { LIMITS, LimitError } from "../evaluate/limits.ts";
import type { SourceStatement } from "../evaluate/statements.ts";

interface Entry {
  realPath: string;
  via: SourceStatement | undefined;
}

/** The files that are being read, and the running totals that the limits apply to. */
export class IncludeStack {
  readonly #entries: Entry[] = [];
  #included = 0;
  #length = 0;
  #lines = 0;

  /** A file may come round again under an `if`, which can end the loop, but no line twice. */
  findLoop(realPath: string, via: SourceStatement): Problem | undefined {
    const first = this.#entries.findIndex((entry) => entry.realPath === realPath);
    if (first < 0) return undefined;
    const loop = this.#entries.slice(first);
    const links = loop.slice(1).map((entry) => entry.via);
    const guarded = [...links, via].some((link) => link?.condition);
    const repeats = links.some((link) => link?.file === via.file && link.line === via.line);
    if (guarded && !repeats) return undefined;
    const names = [...loop.map((entry) => entry.realPath), realPath].map((path) => basename(path));
    return {
      severity: "error",
      code: "circular-source",
      message: `this source leads back to a file that is being read: ${names.join(" -> ")}`,
      hint: "Remove one of these source lines, or narrow the pattern. Hyprland crashes on a loop.",
    };
  }

  enter(realPath: string, text: string, via: SourceStatement | undefined): void {
    if (this.#entries.length > LIMITS.includeDepth) {
      throw new LimitError("sources are nested deeper than the limit of 64 levels");
    }
    if (via && ++this.#included > LIMITS.includedFiles) {
      throw new LimitError("the config sources more than the limit of 10,000 files");
    }
    this.#length += text.length;
    if (this.#length > LIMITS.totalLength) {
      throw new LimitError("the config and its sources are larger than the limit of 64 MiB in all");
    }
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      if (++this.#lines <= LIMITS.totalLines) continue;
      throw new LimitError(
        "the config and its sources have more than the limit of 1,000,000 lines",
      );
    }
    this.#entries.push({ realPath, via });
  }

  leave(): void {
    this.#entries.pop();
  }
}

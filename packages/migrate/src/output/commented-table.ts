import { isLuaName, type LuaValue, luaString } from "@hyprgraft/ipc";
import { readableLua } from "./quoting.ts";

export const INDENT = "    ";
export const WIDTH = 120;

interface Field {
  key: string;
  value: LuaValue | CommentedTable;
  /** Comment lines, and empty strings for blank lines. */
  before: string[];
  trailing: string | undefined;
}

/** A Lua table with a line for each field, and the comments that stood among those lines. */
export class CommentedTable {
  readonly #fields = new Map<string, Field>();
  /** Lines that wait for the next field, or for the end. */
  #waiting: string[] = [];

  /** Whether `path` can be set without replacing a value. */
  isFree([key = "", ...rest]: readonly string[]): boolean {
    const field = this.#fields.get(key);
    if (!field) return true;
    return field.value instanceof CommentedTable && rest.length > 0 && field.value.isFree(rest);
  }

  /** The table at `path`, or with `create` false the deepest one on the way that exists. */
  within([key, ...rest]: readonly string[], create: boolean): CommentedTable {
    if (key === undefined) return this;
    if (create && !this.#fields.has(key)) this.set(key, new CommentedTable());
    const inner = this.#fields.get(key)?.value;
    return inner instanceof CommentedTable ? inner.within(rest, create) : this;
  }

  set(key: string, value: Field["value"], trailing?: string): void {
    this.#fields.set(key, { key, value, before: this.#waiting, trailing });
    this.#waiting = [];
  }

  addLine(line: string): void {
    this.#waiting.push(line);
  }

  /** Gives the waiting lines and a trailing comment to a field that is already set. */
  annotate(key: string, trailing: string | undefined): void {
    const field = this.#fields.get(key);
    if (trailing && (!field || field.trailing)) this.#waiting.push(trailing);
    if (!field) return;
    field.before.push(...this.#waiting.splice(0));
    field.trailing ??= trailing;
  }

  /** The lines between the braces, for a table whose own braces are `depth` levels deep. */
  lines(depth: number): string[] {
    const margin = INDENT.repeat(depth + 1);
    const lines: string[] = [];
    const addNotes = (notes: readonly string[]) => {
      for (const note of notes) if (note || lines.at(-1)) lines.push(note && margin + note);
    };
    for (const { key, value, before, trailing } of this.#fields.values()) {
      addNotes(before);
      const prefix = `${isLuaName(key) && key !== "global" ? key : `[${luaString(key)}]`} = `;
      const text =
        value instanceof CommentedTable
          ? ["{", ...value.lines(depth + 1), `${margin}}`].join("\n")
          : readableLua(value, { width: WIDTH, depth: depth + 1, column: prefix.length + 1 });
      lines.push(`${margin}${prefix}${text},${trailing ? ` ${trailing}` : ""}`);
    }
    addNotes(this.#waiting);
    return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
  }
}

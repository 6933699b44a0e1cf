import type { LuaValue } from "@hyprgraft/ipc";
import { CommentedTable, INDENT, WIDTH } from "./commented-table.ts";
import { readableLua } from "./quoting.ts";

/** A construct that neighbouring statements share, such as an `if` or a submap's function. */
export interface Wrapper {
  open: string;
  close: string;
  /** Default: `open`. Wrappers with the same id are one. */
  id?: string;
}

/** A comment or a blank line, which waits to see what it stands before. */
interface Note {
  text: string;
  wrappers: readonly Wrapper[];
  /** How many tables deep it was written. */
  path: readonly string[];
}

interface OpenTable {
  callee: string;
  owner: unknown;
  table: CommentedTable;
}

function shared(a: readonly Wrapper[], b: readonly Wrapper[]): number {
  const idOf = (wrapper?: Wrapper) => wrapper?.id ?? wrapper?.open;
  const first = a.findIndex((wrapper, index) => idOf(wrapper) !== idOf(b[index]));
  return first < 0 ? a.length : first;
}

/** Lays out one module: it groups statements under their wrappers, and keeps comments in place. */
export class Page {
  readonly #lines: string[] = [];
  readonly #open: Wrapper[] = [];
  #notes: Note[] = [];
  #table: OpenTable | undefined;
  /** A blank line would be out of place: this is the start of the page or of a wrapper. */
  #atStart = true;
  #wantsBlank = false;

  note(text: string, wrappers: readonly Wrapper[], path: readonly string[] = []): void {
    this.#notes.push({ text, wrappers, path });
  }

  /** `prefix` is what stands before the value, as in `local name = `. */
  statement(value: LuaValue, wrappers: readonly Wrapper[], trailing?: string, prefix = ""): void {
    this.#enter(wrappers);
    const text = readableLua(value, {
      width: WIDTH,
      depth: this.#open.length,
      column: prefix.length,
    });
    this.#write(`${prefix}${text}${trailing ? ` ${trailing}` : ""}`);
  }

  /** One option. Those of the same `owner` share a call of `hl.config`. */
  option(
    {
      path,
      value,
      trailing,
    }: { path: readonly string[]; value: LuaValue; trailing?: string | undefined },
    owner: unknown,
    wrappers: readonly Wrapper[],
  ): void {
    const fits =
      this.#table?.owner === owner && this.#table?.table.isFree(path) && this.#isIn(wrappers);
    const table = (fits && this.#table?.table) || this.openTable("hl.config", owner, wrappers);
    const parents = path.slice(0, -1);
    for (const note of this.#notes.splice(0)) {
      table.within(parents.slice(0, note.path.length), true);
      table.within(parents, false).addLine(note.text);
    }
    table.within(parents, true).set(path.at(-1) ?? "", value, trailing);
  }

  /** Starts a call whose table takes the comments written inside its block. */
  openTable(callee: string, owner: unknown, wrappers: readonly Wrapper[]): CommentedTable {
    const outside = this.#notes.findLastIndex(({ path }) => path.length === 0) + 1;
    const inside = this.#notes.splice(outside);
    this.#enter(wrappers);
    this.#notes = inside;
    this.#table = { callee, owner, table: new CommentedTable() };
    return this.#table.table;
  }

  /** Gives the waiting comments to a field of `owner`'s table. False if that table is written. */
  annotate(owner: unknown, key: string, trailing?: string): boolean {
    const open = this.#table;
    if (!open || open.owner !== owner) return false;
    for (const { text } of this.#notes.splice(0)) open.table.addLine(text);
    open.table.annotate(key, trailing);
    return true;
  }

  /** A block ends: its last comments stay inside its table, if `isOwner` says that is the open one. */
  endBlock(depth: number, isOwner: (owner: unknown) => boolean): void {
    const open = this.#table && isOwner(this.#table.owner) ? this.#table.table : undefined;
    this.#notes = this.#notes.flatMap((note) => {
      if (note.path.length <= depth) return [note];
      open?.within(note.path, false).addLine(note.text);
      return open ? [] : [{ ...note, path: note.path.slice(0, depth) }];
    });
  }

  finish(): string[] {
    this.#enter([]);
    return this.#lines;
  }

  #isIn(wrappers: readonly Wrapper[]): boolean {
    return (
      wrappers.length === this.#open.length && shared(wrappers, this.#open) === wrappers.length
    );
  }

  #write(text: string): void {
    if (this.#wantsBlank && !this.#atStart) this.#lines.push("");
    this.#lines.push(INDENT.repeat(this.#open.length) + text);
    this.#atStart = this.#wantsBlank = false;
  }

  #writeNote({ text }: Note): void {
    if (text === "") this.#wantsBlank = true;
    else this.#write(text);
  }

  /** A construct of several lines stands apart, but keeps the comment above it. */
  #setApart(): void {
    if (!this.#lines.at(-1)?.trimStart().startsWith("--")) this.#wantsBlank = true;
  }

  #closeTo(depth: number): void {
    if (this.#table) {
      const { callee, table } = this.#table;
      this.#table = undefined;
      const margin = INDENT.repeat(this.#open.length);
      this.#setApart();
      this.#write([`${callee}({`, ...table.lines(this.#open.length), `${margin}})`].join("\n"));
      this.#wantsBlank = true;
    }
    while (this.#open.length > depth) {
      const close = this.#open.pop()?.close ?? "";
      this.#wantsBlank = false;
      this.#write(close);
      this.#wantsBlank = true;
    }
  }

  #openTo(wrappers: readonly Wrapper[], depth: number): void {
    for (const wrapper of wrappers.slice(this.#open.length, depth)) {
      this.#setApart();
      this.#write(wrapper.open);
      this.#open.push(wrapper);
      this.#atStart = true;
    }
  }

  #enter(wrappers: readonly Wrapper[]): void {
    for (const note of this.#notes.splice(0)) {
      const kept = shared(this.#open, wrappers);
      this.#closeTo(Math.max(kept, shared(this.#open, note.wrappers)));
      if (this.#open.length === kept && note.text !== "")
        this.#openTo(wrappers, shared(note.wrappers, wrappers));
      this.#writeNote(note);
    }
    this.#closeTo(shared(this.#open, wrappers));
    this.#openTo(wrappers, wrappers.length);
  }
}

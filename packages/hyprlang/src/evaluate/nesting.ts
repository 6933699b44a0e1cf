import type { SourceFile } from "../syntax/source-file.ts";
import { LIMITS, LimitError } from "./limits.ts";
import type { Open, Surroundings } from "./statement-classes.ts";
import type { IfStatement } from "./statements.ts";

interface OpenBlock {
  open: Open;
  /** Where its body starts among all statements. */
  bodyStart: number;
}

/** The categories and directives in force. As in hyprlang, they carry on into sourced files. */
export class Nesting {
  #blocks: readonly OpenBlock[] = [];
  /** Skipped lines open and close categories of their own, which active lines never see. */
  #skippedBlocks: readonly OpenBlock[] | undefined;
  #conditions: readonly IfStatement[] = [];
  #noError = false;
  #inSkippedFile = false;
  #cached: Surroundings | undefined;

  get active(): boolean {
    return !this.#inSkippedFile && (this.#conditions.at(-1)?.holds ?? true);
  }

  surroundings(file: SourceFile): Surroundings {
    if (this.#cached?.file !== file) {
      const blocks = this.#visibleBlocks;
      this.#cached = {
        file,
        category: blocks.map(({ open }) => open.name),
        block: blocks[0]?.open,
        active: this.active,
        condition: this.#conditions.at(-1),
        noError: this.#noError,
      };
    }
    return this.#cached;
  }

  open(block: OpenBlock): void {
    if (this.#visibleBlocks.length === LIMITS.nesting) {
      throw new LimitError(
        "categories are nested deeper than the limit of 64 levels",
        'Look for missing "}".',
      );
    }
    this.#visibleBlocks = [...this.#visibleBlocks, block];
  }

  close(): OpenBlock | undefined {
    const block = this.#visibleBlocks.at(-1);
    this.#visibleBlocks = this.#visibleBlocks.slice(0, -1);
    return block;
  }

  /** The end of any file, even a sourced one, closes every category. */
  closeAll(): readonly OpenBlock[] {
    const blocks = this.#inSkippedFile ? [] : this.#blocks;
    if (!this.#inSkippedFile) this.#blocks = [];
    this.#skippedBlocks = undefined;
    this.#cached = undefined;
    return blocks;
  }

  beginIf(condition: IfStatement): void {
    if (this.#conditions.length === LIMITS.nesting) {
      throw new LimitError(
        '"if" is nested deeper than the limit of 64 levels',
        'Look for missing "endif".',
      );
    }
    this.#setConditions([...this.#conditions, condition]);
  }

  endIf(): boolean {
    const wasOpen = this.#conditions.length > 0;
    this.#setConditions(this.#conditions.slice(0, -1));
    return wasOpen;
  }

  setNoError(enabled: boolean): void {
    this.#noError = enabled;
    this.#cached = undefined;
  }

  /** Reads a file that hyprlang would not: nothing in it is active, and nothing of it lasts. */
  skipping(read: () => void): void {
    const saved = [
      this.#inSkippedFile,
      this.#conditions,
      this.#noError,
      this.#skippedBlocks,
    ] as const;
    this.#inSkippedFile = true;
    read();
    [this.#inSkippedFile, this.#conditions, this.#noError, this.#skippedBlocks] = saved;
    this.#cached = undefined;
  }

  #setConditions(conditions: readonly IfStatement[]): void {
    this.#conditions = conditions;
    if (conditions.length === 0 && !this.#inSkippedFile) this.#skippedBlocks = undefined;
    this.#cached = undefined;
  }

  get #visibleBlocks(): readonly OpenBlock[] {
    return (this.active ? undefined : this.#skippedBlocks) ?? this.#blocks;
  }

  set #visibleBlocks(blocks: readonly OpenBlock[]) {
    if (this.active) this.#blocks = blocks;
    else this.#skippedBlocks = blocks;
    this.#cached = undefined;
  }
}

import type { Diagnostic } from "../diagnostic.ts";
import { contentRange, rangeInFile, type ScannedLine, valueTextOf } from "../syntax/scan.ts";
import type { SourceFile, Span } from "../syntax/source-file.ts";
import { type Expansion, indexInSource, type Segment, segmentValue } from "./pieces.ts";
import type * as Public from "./statements.ts";
import type { Scope } from "./variables.ts";

// A config can have tens of thousands of lines, and most callers read only the key and the value
// of each. So these classes hold little, and work out spans, raw text and pieces when asked.

/** What a run of statements has in common. */
export interface Surroundings {
  readonly file: SourceFile;
  readonly category: readonly string[];
  readonly block: Public.OpenStatement | undefined;
  readonly active: boolean;
  readonly condition: Public.IfStatement | undefined;
  readonly noError: boolean;
}

export interface Site {
  readonly scanned: ScannedLine;
  readonly line: number;
  readonly around: Surroundings;
}

abstract class Base {
  constructor(readonly site: Site) {}

  get file() {
    return this.site.around.file;
  }
  get line() {
    return this.site.line;
  }
  get span(): Span {
    return spanOfLine(this.site);
  }
  get raw() {
    const { start, end } = contentRange(this.site.scanned);
    return this.file.text.slice(start, end);
  }
  get comment() {
    return this.site.scanned.comment?.text;
  }
  get category() {
    return this.site.around.category;
  }
  get active() {
    return this.site.around.active;
  }
  get condition() {
    return this.site.around.condition;
  }
  get noError() {
    return this.site.around.noError;
  }
}

export function spanOfLine({ scanned, around }: Site): Span {
  return { file: around.file.path, ...contentRange(scanned) };
}

export function spanOfCode({ scanned, around }: Site, start: number, end: number): Span {
  return { file: around.file.path, ...rangeInFile(scanned, start, end) };
}

export abstract class ValuedBase extends Base implements Public.Valued {
  abstract readonly kind: "assignment" | "variable" | "source";
  #segments: Segment[] | undefined;

  constructor(
    site: Site,
    readonly key: string,
    readonly value: string,
    readonly scope: Scope,
  ) {
    super(site);
  }

  get keySpan() {
    return spanOfCode(this.site, this.site.scanned.keyStart, this.site.scanned.keyEnd);
  }
  get valueSpan() {
    return spanOfCode(this.site, this.site.scanned.valueStart, this.site.scanned.valueEnd);
  }
  get rawValue() {
    const { start, end } = this.valueSpan;
    return this.file.text.slice(start, end);
  }
  get pieces() {
    this.#segments ??= segmentValue(this.#expansion());
    return this.#segments.map(({ piece }) => piece);
  }

  spanOf(start: number, end: number): Span {
    const expansion = this.#expansion();
    this.#segments ??= segmentValue(expansion);
    const from = indexInSource(expansion, this.#segments, start, "start");
    const to = indexInSource(expansion, this.#segments, end, "end");
    return expansion.locate(from, Math.max(from, to));
  }

  /** Where a stretch of the unexpanded value is written. */
  spanOfSource(start: number, end: number): Span {
    const { valueStart } = this.site.scanned;
    return spanOfCode(this.site, valueStart + start, valueStart + end);
  }

  #expansion(): Expansion {
    return {
      source: valueTextOf(this.site.scanned),
      value: this.value,
      scope: this.scope,
      resolvesEscapes: this.kind !== "variable",
      locate: (start, end) => this.spanOfSource(start, end),
    };
  }
}

export class Assignment extends ValuedBase implements Public.AssignmentStatement {
  readonly kind = "assignment";
  readonly path: string;
  readonly categoryKey: string | undefined;

  constructor(site: Site, key: string, value: string, scope: Scope) {
    super(site, key, value, scope);
    const { category } = site.around;
    const name = category.length === 0 ? key : `${category.join(":")}:${key}`;
    const open = name.indexOf("[");
    const close = open < 0 ? -1 : name.lastIndexOf("]");
    this.path = open < close ? name.slice(0, open) + name.slice(close + 1) : name;
    this.categoryKey = open < close ? name.slice(open + 1, close) : undefined;
  }

  get block() {
    return this.site.around.block;
  }
}

export class Variable extends ValuedBase implements Public.VariableStatement {
  readonly kind = "variable";

  get name() {
    return this.key.slice(1);
  }
}

export class Source extends ValuedBase implements Public.SourceStatement {
  readonly kind = "source";
  readonly inclusions: Public.Inclusion[] = [];
  pattern = "";
}

export class Open extends Base implements Public.OpenStatement {
  readonly kind = "open";
  body: readonly Public.Statement[] = [];
  close: Public.CloseStatement | undefined;

  constructor(
    site: Site,
    readonly name: string,
  ) {
    super(site);
  }
}

export class Close extends Base implements Public.CloseStatement {
  readonly kind = "close";

  constructor(
    site: Site,
    readonly open: Public.OpenStatement,
  ) {
    super(site);
  }
}

export class Comment extends Base implements Public.CommentStatement {
  readonly kind = "comment";

  override get comment() {
    return super.comment ?? "";
  }
}

export class Blank extends Base implements Public.BlankStatement {
  readonly kind = "blank";
}

export class If extends Base implements Public.IfStatement {
  readonly kind = "directive";
  readonly directive = "if";

  constructor(
    site: Site,
    readonly name: string,
    readonly negated: boolean,
    readonly origin: Public.IfStatement["origin"],
    readonly holds: boolean,
  ) {
    super(site);
  }
}

export class Endif extends Base implements Public.EndifStatement {
  readonly kind = "directive";
  readonly directive = "endif";
}

export class NoError extends Base implements Public.NoErrorStatement {
  readonly kind = "directive";
  readonly directive = "noerror";

  constructor(
    site: Site,
    readonly enabled: boolean,
  ) {
    super(site);
  }
}

export class Invalid extends Base implements Public.InvalidStatement {
  readonly kind = "invalid";

  constructor(
    site: Site,
    readonly diagnostic: Diagnostic,
  ) {
    super(site);
  }
}

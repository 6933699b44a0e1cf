import type { Diagnostic } from "../diagnostic.ts";
import type { SourceFile, Span } from "../syntax/source-file.ts";

/** One side of `{{ a + b }}`. `variable` is set when it is a variable, with or without its `$`. */
export interface Operand {
  value: number;
  variable?: VariablePiece | EnvironmentPiece;
}

interface PieceBase {
  /** What the piece adds to the expanded text. The pieces' texts, joined, are that text. */
  text: string;
  /** Where it is written. */
  span: Span;
}

/** Plain text, with `##` and backslash escapes resolved. An undefined `$name` is plain text too. */
export interface LiteralPiece extends PieceBase {
  kind: "literal";
}

/**
 * A use of a variable that the config defines. `text` differs from `definition.value` when that
 * holds a backslash escape, or a `$name` that was defined only later: both are resolved on use.
 */
export interface VariablePiece extends PieceBase {
  kind: "variable";
  name: string;
  definition: VariableStatement;
}

export interface EnvironmentPiece extends PieceBase {
  kind: "environment";
  name: string;
}

export interface ArithmeticPiece extends PieceBase {
  kind: "arithmetic";
  operator: "+" | "-" | "*" | "/";
  left: Operand;
  right: Operand;
}

export type Piece = LiteralPiece | VariablePiece | EnvironmentPiece | ArithmeticPiece;

interface StatementBase {
  readonly file: SourceFile;
  /** Its first line, from 1. */
  readonly line: number;
  /** The code alone: no indentation, trailing comment or line break. */
  readonly span: Span;
  /** The text at `span`, as written. */
  readonly raw: string;
  /** What follows the `#` of its comment, untrimmed. */
  readonly comment: string | undefined;
  /** The categories open around it, outermost first. */
  readonly category: readonly string[];
  /** False when a `# hyprlang if` skips it. It is expanded all the same, but has no effect. */
  readonly active: boolean;
  /** The innermost `# hyprlang if` around it: the only one that hyprlang asks. */
  readonly condition: IfStatement | undefined;
  /** Under `# hyprlang noerror true`. */
  readonly noError: boolean;
}

/** Anything of the form `key = value`. */
export interface Valued extends StatementBase {
  /** The left side, expanded. */
  readonly key: string;
  readonly keySpan: Span;
  /** The right side, expanded: what the program receives. */
  readonly value: string;
  readonly valueSpan: Span;
  /** The text at `valueSpan`, as written. */
  readonly rawValue: string;
  /** What `value` is made of. Worked out on first use. */
  readonly pieces: readonly Piece[];
  /** Where `value.slice(start, end)` is written. Part of a variable maps to its whole use. */
  spanOf(start: number, end: number): Span;
}

/** An option or a keyword: only a schema can tell which. */
export interface AssignmentStatement extends Valued {
  readonly kind: "assignment";
  /** Categories and key joined by `:`, with any `[key]` taken out: `device:sensitivity`. */
  readonly path: string;
  /** The `mouse` of `device[mouse]:sensitivity`, or of `device[mouse] {`. */
  readonly categoryKey: string | undefined;
  /** The outermost block around it, which is what groups the lines of a special category. */
  readonly block: OpenStatement | undefined;
}

/** `$name = value`. Backslash escapes in `value` are still there: they are resolved on use. */
export interface VariableStatement extends Valued {
  readonly kind: "variable";
  /** Without the `$`. */
  readonly name: string;
}

/** `source = pattern`. The statements of its files follow it in `Evaluation.statements`. */
export interface SourceStatement extends Valued {
  readonly kind: "source";
  /** The absolute path or glob that `value` stands for. */
  readonly pattern: string;
  /** Each file that it read, in order. Empty when nothing matches. */
  readonly inclusions: readonly Inclusion[];
}

/** `name {`. Its own name is not in `category`. */
export interface OpenStatement extends StatementBase {
  readonly kind: "open";
  readonly name: string;
  /** Everything up to its `}`, nested blocks' statements included. */
  readonly body: readonly Statement[];
  readonly close: CloseStatement | undefined;
}

export interface CloseStatement extends StatementBase {
  readonly kind: "close";
  readonly open: OpenStatement;
}

/** A line that is only a comment. Its `span` covers the comment. */
export interface CommentStatement extends StatementBase {
  readonly kind: "comment";
  readonly comment: string;
}

export interface BlankStatement extends StatementBase {
  readonly kind: "blank";
}

/** `# hyprlang if NAME` or `# hyprlang if !NAME`. */
export interface IfStatement extends StatementBase {
  readonly kind: "directive";
  readonly directive: "if";
  readonly name: string;
  readonly negated: boolean;
  /** Where the variable was found. The environment is asked first. */
  readonly origin: "environment" | "config" | "undefined";
  readonly holds: boolean;
}

export interface EndifStatement extends StatementBase {
  readonly kind: "directive";
  readonly directive: "endif";
}

export interface NoErrorStatement extends StatementBase {
  readonly kind: "directive";
  readonly directive: "noerror";
  readonly enabled: boolean;
}

export type DirectiveStatement = IfStatement | EndifStatement | NoErrorStatement;

/** A line that hyprlang refuses: bad syntax, a stray `}` or `endif`, arithmetic that fails. */
export interface InvalidStatement extends StatementBase {
  readonly kind: "invalid";
  /** Also in `Evaluation.diagnostics`, unless the line is inactive or under `noerror`. */
  readonly diagnostic: Diagnostic;
}

/** One line, with any lines that continue it. */
export type Statement =
  | AssignmentStatement
  | VariableStatement
  | SourceStatement
  | OpenStatement
  | CloseStatement
  | CommentStatement
  | BlankStatement
  | DirectiveStatement
  | InvalidStatement;

/** One reading of one file. A file that is sourced twice has two. */
export interface Inclusion {
  readonly file: SourceFile;
  /** Its own statements, without those of the files that it sources. */
  readonly statements: readonly Statement[];
}

export interface Evaluation {
  /** The first file, from which `source` statements lead to the others. */
  readonly root: Inclusion;
  /** Every statement of every file, in the order that hyprlang reads them. */
  readonly statements: readonly Statement[];
  /** The active assignments among them: all that a program acts on. */
  readonly assignments: readonly AssignmentStatement[];
  /** Each file that was read, by its path. */
  readonly files: ReadonlyMap<string, SourceFile>;
  /** The last definition of each variable. */
  readonly variables: ReadonlyMap<string, VariableStatement>;
  /** What hyprlang itself would refuse, and any limit that was reached. */
  readonly diagnostics: readonly Diagnostic[];
}

import type { Piece, Statement, Valued, VariableStatement } from "@hyprgraft/hyprlang";
import { VERSION_VARIABLE } from "../hyprland-environment.ts";
import { notInLua, type Problem } from "../problem.ts";
import { mayHoldVariables } from "./uses.ts";

/** As good as constant for one user. */
const STEADY = /^(?:HOME|USER|XDG_\w+_HOME)$/;

/** Finds values that hyprlang worked out anew at each load, and that the Lua holds as they are today. */
export class Volatility {
  /** The definitions of each name that stand under a condition. */
  readonly #conditional = new Map<string, VariableStatement[]>();
  readonly #causes = new Map<VariableStatement, boolean>();

  constructor(
    definitions: readonly VariableStatement[],
    /** Those that another program writes. */
    private readonly themed: ReadonlySet<Statement>,
  ) {
    for (const definition of definitions) {
      const { name, condition } = definition;
      if (!condition || condition.name === VERSION_VARIABLE) continue;
      const known = this.#conditional.get(name);
      if (known) known.push(definition);
      else this.#conditional.set(name, [definition]);
    }
    // In order, so that a long chain of variables needs no recursion.
    for (const definition of definitions) {
      const inherits = this.#names(definition, definition, new Set()).length > 0;
      this.#causes.set(definition, inherits || this.themed.has(definition));
    }
  }

  #isConditional(name: string, site: Statement): boolean {
    return (
      this.#conditional.get(name)?.some(({ condition }) => condition !== site.condition) ?? false
    );
  }

  #inPiece(piece: Piece, site: Statement, kept: ReadonlySet<string>): string[] {
    if (piece.kind === "literal") {
      const names = this.#conditional.size > 0 ? (piece.text.match(/(?<=\$)\w+/g) ?? []) : [];
      return names.filter((name) => this.#isConditional(name, site));
    }
    if (piece.kind === "arithmetic") {
      return [piece.left, piece.right].flatMap(({ variable }) =>
        variable ? this.#inPiece(variable, site, kept) : [],
      );
    }
    if (kept.has(piece.name)) return [];
    if (piece.kind === "environment") return STEADY.test(piece.name) ? [] : [piece.name];
    const { name, definition } = piece;
    if (this.#isConditional(name, site) || this.themed.has(definition)) return [name];
    if (!this.#causes.get(definition)) return [];
    // The variable did not fit as a whole, but what changes in it may have been kept.
    const isKept = (inner: Piece) =>
      inner.kind === "literal" || ("name" in inner && kept.has(inner.name));
    return definition.pieces.every(isKept) ? [] : [name];
  }

  #names(line: Valued, site: Statement, kept: ReadonlySet<string>): string[] {
    return mayHoldVariables(line)
      ? line.pieces.flatMap((piece) => this.#inPiece(piece, site, kept))
      : [];
  }

  /** `kept` names the variables that the line's Lua still reads. */
  frozenIn(line: Valued & Statement, kept: ReadonlySet<string>): Problem[] {
    return [...new Set(this.#names(line, line, kept))].map((name) => ({
      ...notInLua(
        "frozen-variable",
        `this line is written with today's $${name}, and will not follow it when it changes`,
      ),
      statement: line,
    }));
  }
}

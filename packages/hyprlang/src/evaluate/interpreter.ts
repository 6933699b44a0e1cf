import { type Problem, placeOf } from "../diagnostic.ts";
import { parseDirective } from "../syntax/directive.ts";
import { lineProblem, STRAY_CLOSE } from "../syntax/line-problem.ts";
import { keyOf, scanLine, valueTextOf } from "../syntax/scan.ts";
import { ExpansionError } from "./arithmetic.ts";
import { expand, resolveEscapes } from "./expand.ts";
import { Nesting } from "./nesting.ts";
import * as Make from "./statement-classes.ts";
import type { Statement, VariableStatement } from "./statements.ts";
import { VariableTable } from "./variables.ts";

const STRAY_ENDIF: Problem = {
  severity: "error",
  code: "stray-endif",
  message: 'this "endif" ends no "if"',
  hint: 'Remove it, or add "# hyprlang if NAME" above.',
};

/** A statement as this package builds it. A `source` has yet to be followed. */
type MadeStatement = Exclude<Statement, { kind: "source" }> | Make.Source;

/** Gives each line its meaning, and keeps the state that lines change. It reads no files. */
export class Interpreter {
  readonly table = new VariableTable();
  readonly nesting = new Nesting();
  readonly variables = new Map<string, VariableStatement>();
  readonly #environment = new Map<string, string>();

  constructor(
    environment: Readonly<Record<string, string | undefined>>,
    /** All statements so far, from which a block takes its body. */
    private readonly statements: readonly Statement[],
  ) {
    for (const [name, value] of Object.entries(environment)) {
      if (value === undefined) continue;
      this.#environment.set(name, value);
      this.table.define(name, value);
    }
  }

  /** Defines a variable as if a line of another file had. */
  predefine(name: string, value: string): void {
    const file = { path: "<variables>", text: `$${name} = ${value}` };
    const site = {
      scanned: scanLine(file.text, 0),
      line: 1,
      around: this.nesting.surroundings(file),
    };
    this.#define(new Make.Variable(site, `$${name}`, value, this.table.scope(true)));
  }

  interpret(site: Make.Site): MadeStatement {
    switch (site.scanned.kind) {
      case "assignment":
        return this.#assign(site);
      case "blank":
        return new Make.Blank(site);
      case "comment":
        return this.#comment(site);
      case "open":
        return this.#open(site);
      case "close":
        return this.#close(site);
      case "invalid":
        return invalid(site, lineProblem(site.scanned));
    }
  }

  #assign(site: Make.Site): MadeStatement {
    const scope = this.table.scope(site.around.active);
    const written = keyOf(site.scanned);
    try {
      const expanded = expand(valueTextOf(site.scanned), scope);
      if (written.startsWith("$"))
        return this.#define(new Make.Variable(site, written, expanded, scope));
      const key = written.includes("$") ? expand(written, scope, { arithmetic: false }) : written;
      const value = resolveEscapes(expanded);
      if (key === "source") return new Make.Source(site, key, value, scope);
      return new Make.Assignment(site, key, value, scope);
    } catch (error) {
      if (!(error instanceof ExpansionError)) throw error;
      const { code, message, hint } = error;
      const span = Make.spanOfCode(site, site.scanned.valueStart, site.scanned.valueEnd);
      return invalid(site, { severity: "error", code, message, hint }, span);
    }
  }

  #define(variable: Make.Variable): MadeStatement {
    this.table.define(variable.name, variable.value, variable);
    if (variable.active) this.variables.set(variable.name, variable);
    return variable;
  }

  #open(site: Make.Site): MadeStatement {
    const open = new Make.Open(site, keyOf(site.scanned));
    this.nesting.open({ open, bodyStart: this.statements.length + 1 });
    return open;
  }

  #close(site: Make.Site): MadeStatement {
    const block = this.nesting.close();
    if (!block) return invalid(site, STRAY_CLOSE);
    const close = new Make.Close(this.#again(site), block.open);
    if (close.active === block.open.active) {
      block.open.body = this.statements.slice(block.bodyStart);
      block.open.close = close;
    }
    return close;
  }

  #comment(site: Make.Site): MadeStatement {
    const found = parseDirective(site.scanned.comment?.text ?? "");
    switch (found?.directive) {
      case undefined:
        return new Make.Comment(site);
      case "noerror":
        this.nesting.setNoError(found.enabled);
        return new Make.NoError(site, found.enabled);
      case "endif":
        return this.nesting.endIf()
          ? new Make.Endif(this.#again(site))
          : invalid(site, STRAY_ENDIF);
      case "if": {
        const { name, negated } = found;
        const inherited = this.#environment.get(name);
        const defined = this.variables.get(name)?.value;
        const origin =
          inherited !== undefined ? "environment" : defined !== undefined ? "config" : "undefined";
        const statement = new Make.If(
          site,
          name,
          negated,
          origin,
          Boolean(inherited ?? defined) !== negated,
        );
        this.nesting.beginIf(statement);
        return statement;
      }
    }
  }

  /** A line that ends something stands outside it, like the line that began it. */
  #again(site: Make.Site): Make.Site {
    return { ...site, around: this.nesting.surroundings(site.around.file) };
  }
}

function invalid(site: Make.Site, problem: Problem, span = Make.spanOfLine(site)): Make.Invalid {
  return new Make.Invalid(site, { ...problem, ...placeOf(site.around.file, span) });
}

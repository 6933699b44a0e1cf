import { closestMatch } from "@hyprgraft/user-files";
import { TemplateError } from "./error.ts";
import type { Action, Token } from "./lexer.ts";
import { MAX_DEPTH } from "./limits.ts";
import { parseNumber, unquote } from "./literals.ts";
import type { Command, Operand, Pipeline, Term } from "./tree.ts";

export interface ParseScope {
  functions: readonly string[];
  /** The variables in sight; a declaration adds to it. */
  variables: string[];
}

const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["nil", undefined],
]);

/** Reads the tokens of one action. */
export class ActionParser {
  #at = 0;
  readonly #action: Action;
  readonly #scope: ParseScope;

  constructor(action: Action, scope: ParseScope) {
    this.#action = action;
    this.#scope = scope;
  }

  get offset(): number {
    return this.#action.offset;
  }

  get done(): boolean {
    return this.#peek() === undefined;
  }

  fail(message: string, hint?: string, offset = this.#peek()?.offset ?? this.offset): never {
    throw new TemplateError(message, offset, hint);
  }

  /** Consumes the next token if it is one of these. */
  take<Text extends string>(...texts: Text[]): Text | undefined {
    const found = texts.find((text) => text === this.#peek()?.text);
    if (found) this.#at++;
    return found;
  }

  finish(): void {
    if (!this.done) this.fail(`unexpected ${this.#peek()?.text}`);
  }

  templateName(): string {
    const token = this.#peek();
    if (token?.kind !== "string") this.fail("expected a template's name in quotes");
    this.#at++;
    return this.#unquote(token);
  }

  /** The rest of the action, as one pipeline. */
  pipeline(context: string): Pipeline {
    const pipeline = this.#pipeline(context, 0);
    this.finish();
    return pipeline;
  }

  #peek(ahead = 0): Token | undefined {
    return this.#action.tokens[this.#at + ahead];
  }

  #pipeline(context: string, depth: number): Pipeline {
    if (depth > MAX_DEPTH) this.fail(`parentheses nest deeper than the limit of ${MAX_DEPTH}`);
    const offset = this.#peek()?.offset ?? this.offset;
    const { variables, assigns } = this.#declaration(context);
    const commands: Command[] = [];
    do {
      const [first, ...rest] = this.#operands(depth);
      if (!first) {
        if (commands.length > 0 && this.#peek()?.text !== "|") break;
        this.fail(`missing value for ${context}`);
      }
      const callable = first.term.kind !== "constant" && first.term.kind !== "dot";
      if (commands.length > 0 && !callable && first.fields.length === 0) {
        this.fail("only a function can follow |", undefined, first.offset);
      }
      commands.push([first, ...rest]);
    } while (this.take("|"));
    return { variables, assigns, commands, offset };
  }

  #declaration(context: string) {
    const pair = this.#peek()?.kind === "variable" && this.#peek(1)?.text === ",";
    const names = pair ? [this.#peek(), this.#peek(2)] : [this.#peek()];
    const operator = this.#peek(pair ? 3 : 1)?.text;
    const variables = names.flatMap((token) => (token?.kind === "variable" ? [token.text] : []));
    if (variables.length < names.length || (operator !== ":=" && operator !== "=")) {
      return { variables: [], assigns: false };
    }
    if (pair && context !== "range") this.fail("only range can set two variables");
    this.#at += pair ? 4 : 2;
    this.#scope.variables.push(...variables);
    return { variables, assigns: operator === "=" };
  }

  #operands(depth: number): Operand[] {
    const operands: Operand[] = [];
    for (let token = this.#peek(); token && !"|)".includes(token.text); token = this.#peek()) {
      if (operands.length > 0 && !token.spaced) {
        this.fail(`unexpected ${token.text}`, "Separate arguments with spaces: eq $a $b.");
      }
      operands.push(this.#operand(token, depth));
    }
    return operands;
  }

  #operand(first: Token, depth: number): Operand {
    const fields: Operand["fields"] = [];
    const term = this.#term(first, depth);
    if (first.kind === "field") fields.push({ name: first.text.slice(1), offset: first.offset });
    for (let next = this.#peek(); next?.kind === "field" && !next.spaced; next = this.#peek()) {
      if (term.kind === "constant" || first.text === ".") this.fail(`${first.text} has no fields`);
      fields.push({ name: next.text.slice(1), offset: next.offset });
      this.#at++;
    }
    return { term, fields, offset: first.offset };
  }

  #term(token: Token, depth: number): Term {
    const { kind, text, offset } = token;
    this.#at++;
    if (kind === "field" || text === ".") return { kind: "dot" };
    if (kind === "string") return { kind: "constant", value: this.#unquote(token) };
    if (kind === "character") {
      const [char, extra] = this.#unquote(token);
      if (!char || extra) this.fail(`${text} is not one character`, 'Strings take ".', offset);
      return { kind: "constant", value: BigInt(char.codePointAt(0) ?? 0) };
    }
    if (kind === "number") {
      const value = parseNumber(text) ?? this.fail(`bad number ${text}`, undefined, offset);
      return { kind: "constant", value };
    }
    if (CONSTANTS.has(text)) return { kind: "constant", value: CONSTANTS.get(text) };
    if (kind === "variable") {
      this.#require(token, this.#scope.variables, `Define it first: {{ ${text} := ... }}.`);
      return { kind: "variable", name: text };
    }
    if (kind === "word") {
      this.#require(token, this.#scope.functions, `To read a value, write .${text}`);
      return { kind: "function", name: text };
    }
    if (text !== "(") this.fail(`unexpected ${text}`, undefined, offset);
    const pipeline = this.#pipeline("the parentheses", depth + 1);
    if (!this.take(")")) this.fail("unclosed parenthesis", undefined, offset);
    return { kind: "group", pipeline };
  }

  #require({ kind, text, offset }: Token, known: readonly string[], advice: string): void {
    if (known.includes(text)) return;
    const guess = closestMatch(text, known);
    const what = kind === "word" ? "function" : "variable";
    this.fail(`${what} ${text} is not defined`, guess ? `Did you mean ${guess}?` : advice, offset);
  }

  #unquote({ text, offset }: Token): string {
    return unquote(text) ?? this.fail(`bad escape in ${text}`, "Write \\\\ for \\.", offset);
  }
}

import { basename } from "node:path";
import { closestMatch } from "@hyprgraft/user-files";
import type { Diagnostic } from "../diagnostic.ts";
import { ValuedBase } from "../evaluate/statement-classes.ts";
import type { AssignmentStatement, Evaluation, VariableStatement } from "../evaluate/statements.ts";
import { valueTextOf } from "../syntax/scan.ts";
import { quote } from "../values/parsed.ts";
import { warn } from "./warn.ts";

export interface LintOptions {
  /**
   * Where in a value the text starts that a shell or the program expands later, if any does.
   * A `$name` there is reported only when it looks like a slip for one of the config's.
   */
  expandedLaterFrom?(statement: AssignmentStatement): number | undefined;
  /** Variables that the program sets in its own environment, and so has after a reload. */
  exported?: ReadonlySet<string>;
}

const NAME = /\$(?:([A-Za-z_]\w{0,99})|\{([A-Za-z_]\w{0,99})\})/g;
/** Looking for a likely spelling reads every name, so it is done for the first few only. */
const MOST_GUESSES = 100;

export function lintVariables(evaluation: Evaluation, options: LintOptions): Diagnostic[] {
  const undefinedUses = new UndefinedUses(evaluation.variables, options);
  const found: Diagnostic[] = [];
  for (const statement of evaluation.statements) {
    if (!(statement instanceof ValuedBase) || !statement.active || statement.noError) continue;
    const shortened = shortenedName(statement, evaluation.variables);
    if (shortened) found.push(shortened);
    if (statement.kind === "variable") found.push(...shadowing(statement));
    else if (statement.kind === "assignment" && statement.value.includes("$"))
      undefinedUses.scan(statement);
  }
  return [...found, ...undefinedUses.diagnostics()];
}

/** A definition may hold a name that comes later, so a name is judged where its text is used. */
class UndefinedUses {
  readonly #uses = new Map<string, { first: Diagnostic; others: number }>();
  readonly #guesses = new Map<string, string | undefined>();

  constructor(
    private readonly variables: Evaluation["variables"],
    private readonly options: LintOptions,
  ) {}

  scan(statement: AssignmentStatement): void {
    if (statement.value.search(NAME) < 0) return;
    const laterFrom = this.options.expandedLaterFrom?.(statement) ?? Infinity;
    for (const match of statement.value.matchAll(NAME)) {
      const name = match[1] ?? match[2] ?? "";
      if (
        match.index >= laterFrom &&
        !this.#looksOurs(name, statement.value, match.index === laterFrom)
      )
        continue;
      const known = this.#uses.get(match[0]);
      if (known) {
        known.others++;
        continue;
      }
      const problem = { code: "undefined-variable", ...this.#explain(match[0], name) };
      const span = statement.spanOf(match.index, match.index + match[0].length);
      this.#uses.set(match[0], { first: warn(statement, problem, span), others: 0 });
    }
  }

  diagnostics(): Diagnostic[] {
    return [...this.#uses.values()].map(({ first, others }) => {
      const more = others === 0 ? "" : ` (${others} more ${others === 1 ? "use" : "uses"})`;
      return { ...first, message: first.message + more };
    });
  }

  #looksOurs(name: string, value: string, isCommand: boolean): boolean {
    if (this.options.exported?.has(name)) return false;
    if (new RegExp(`\\b${name}=|\\b(?:for|read|arg)\\b[\\w -]{0,60} ${name}\\b`).test(value))
      return false;
    if (this.variables.has(name)) return true;
    // The session's own variables are in capitals, and need not be set where the check runs.
    if (name === name.toUpperCase()) return false;
    return isCommand || (name.length > 3 && this.#guess(name) !== undefined);
  }

  #guess(name: string): string | undefined {
    if (!this.#guesses.has(name) && this.#guesses.size < MOST_GUESSES) {
      this.#guesses.set(name, closestMatch(name, this.variables.keys()));
    }
    return this.#guesses.get(name);
  }

  #explain(written: string, name: string): { message: string; hint: string } {
    if (written.startsWith("${")) {
      return {
        message: `${written} is not expanded: hyprlang has no braces for names`,
        hint: `Write $${name}.`,
      };
    }
    const later = this.variables.get(name);
    if (later) return { message: `${written} is used before it is defined`, hint: moveHint(later) };
    if (this.options.exported?.has(name)) {
      return {
        message: `${written} has no value on the first load: the environment is read before the config changes it`,
        hint: `Add "${written} = VALUE" above this line.`,
      };
    }
    const guess = this.#guess(name);
    return {
      message: `${written} is not defined, so it stays as that text`,
      hint: guess ? `Did you mean $${guess}?` : `Add "${written} = VALUE" above this line.`,
    };
  }
}

function moveHint({ file, line }: VariableStatement): string {
  return `Move its definition, at ${basename(file.path)}:${line}, above this line.`;
}

/** A name has no end mark, so with only `$term` defined, `$terminal` is that and "inal". */
function shortenedName(statement: ValuedBase, variables: Evaluation["variables"]) {
  const source = valueTextOf(statement.site.scanned);
  for (let dollar = source.indexOf("$"); dollar >= 0; dollar = source.indexOf("$", dollar + 1)) {
    const binding = statement.scope.longestAt(source, dollar + 1);
    const end = dollar + 1 + (binding?.name.length ?? 0);
    const rest = binding && /^\w+/.exec(source.slice(end, end + 60))?.[0];
    if (!binding || !rest) continue;
    const later = variables.get(binding.name + rest);
    // Hex digits add an alpha to a colour, and a capital or "_" starts a word of its own.
    const continuesWord =
      /^[a-z]{3}/.test(rest) && !/^[\da-f]+$/.test(rest) && /[a-z]$/.test(binding.name);
    if (!continuesWord && (!later || later.key === statement.key)) continue;
    const problem = {
      code: "partial-variable",
      message: `$${binding.name}${rest} is not defined here, so this is $${binding.name} and then ${quote(rest)}`,
      hint: later
        ? moveHint(later)
        : `Define $${binding.name}${rest} above this line, if you meant it.`,
    };
    return warn(statement, problem, statement.spanOfSource(dollar, end + rest.length));
  }
  return undefined;
}

function shadowing(statement: ValuedBase): Diagnostic[] {
  const inherited = statement.scope.get(statement.key.slice(1));
  if (!inherited || inherited.definition || inherited.value === statement.value) return [];
  if (statement.rawValue.includes(statement.key)) return [];
  const problem = {
    code: "shadows-environment",
    message: `${statement.key} is also in the environment, with another value`,
    hint: 'Later lines get this one, but "# hyprlang if" and programs get the other. Rename it if that is not meant.',
  };
  return [warn(statement, problem, statement.keySpan)];
}

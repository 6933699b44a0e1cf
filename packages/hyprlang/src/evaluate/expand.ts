import { ExpansionError, replaceExpressions } from "./arithmetic.ts";
import { checkValueLength } from "./limits.ts";
import type { Binding, Scope } from "./variables.ts";

/** hyprlang gives up after this many passes over a line. */
const MOST_PASSES = 100;

interface ExpandOptions {
  /** False for a key, where hyprlang leaves braces alone. */
  arithmetic?: boolean;
  /** Collects the name of each variable that is replaced. */
  used?: Set<string>;
}

/** Replaces variables, then arithmetic, over and over until no variable is left. */
export function expand(source: string, scope: Scope, options?: ExpandOptions): string {
  checkValueLength(source.length);
  let text = source;
  for (let pass = 1; ; pass++) {
    let last: Binding | undefined;
    // Longest names first, as in hyprlang: the order shows when one value completes another name.
    for (let uses = longestUses(text, scope, text.length); uses[0]; ) {
      last = uses[0].binding;
      if (options?.used) for (const { binding } of uses) options.used.add(binding.name);
      text = substitute(text, uses, scope);
      uses = longestUses(text, scope, last.name.length);
    }
    if (options?.arithmetic !== false && text.includes("{{"))
      text = replaceExpressions(text, scope);
    if (!last) return text;
    if (pass === MOST_PASSES) {
      throw new ExpansionError(
        "recursive-variable",
        `$${last.name} never finishes expanding, as it leads back to itself`,
        "A variable can use its own name only when it already has a value.",
      );
    }
  }
}

interface Use {
  dollar: number;
  binding: Binding;
}

const NO_USES: readonly Use[] = [];

/** The uses of those variables whose names are the longest that are shorter than `below`. */
function longestUses(text: string, scope: Scope, below: number): readonly Use[] {
  let uses: Use[] | undefined;
  let longest = -1;
  for (let dollar = text.indexOf("$"); dollar >= 0; dollar = text.indexOf("$", dollar + 1)) {
    const binding = scope.longestAt(text, dollar + 1, below);
    if (!binding || binding.name.length < longest) continue;
    if (uses && binding.name.length === longest) uses.push({ dollar, binding });
    else uses = [{ dollar, binding }];
    longest = binding.name.length;
  }
  return uses ?? NO_USES;
}

function substitute(text: string, uses: readonly Use[], scope: Scope): string {
  let result = "";
  let done = 0;
  for (const { dollar, binding } of uses) {
    if (dollar < done) continue;
    result += text.slice(done, dollar) + binding.value;
    done = dollar + 1 + binding.name.length;
    checkValueLength(result.length);
  }
  result += text.slice(done);
  checkValueLength(result.length);
  scope.budget.spend(result.length);
  return result;
}

/** `\\`, `\{` and `\}` lose their backslash. Any other backslash stays. */
export function resolveEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\([\\{}])/g, "$1") : text;
}

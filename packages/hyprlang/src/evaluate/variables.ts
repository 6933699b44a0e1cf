import { ExpansionBudget } from "./limits.ts";
import type { VariableStatement } from "./statements.ts";

export interface Binding {
  name: string;
  value: string;
  /** Undefined for a variable of the environment. */
  definition: VariableStatement | undefined;
  /** How many definitions came before this one. */
  time: number;
}

interface Node {
  children: Map<number, Node> | undefined;
  /** Every definition of the name that ends here, oldest first; and those that took effect. */
  all: Binding[] | undefined;
  active: Binding[] | undefined;
}

const emptyNode = (): Node => ({ children: undefined, all: undefined, active: undefined });

/**
 * Every definition so far. A name has no end mark (`$ab` may be `$a` and a "b"), so names are kept
 * in a trie. Old definitions stay, so that a statement can be explained long after it was read.
 */
export class VariableTable {
  readonly budget = new ExpansionBudget();
  readonly #root = emptyNode();
  #time = 0;
  #activeScope: Scope | undefined;

  define(name: string, value: string, definition?: VariableStatement): void {
    let node = this.#root;
    for (let index = 0; index < name.length; index++) {
      node.children ??= new Map();
      const code = name.charCodeAt(index);
      const child = node.children.get(code) ?? emptyNode();
      node.children.set(code, child);
      node = child;
    }
    const binding = { name, value, definition, time: this.#time++ };
    node.all ??= [];
    node.all.push(binding);
    if (definition?.active === false) return;
    node.active ??= [];
    node.active.push(binding);
    this.#activeScope = undefined;
  }

  /** The variables as they are now. A skipped line also sees what skipped lines defined. */
  scope(active: boolean): Scope {
    if (!active) return new Scope(this.#root, this.#time, "all", this.budget);
    this.#activeScope ??= new Scope(this.#root, this.#time, "active", this.budget);
    return this.#activeScope;
  }
}

/** The variables that one line sees. */
export class Scope {
  constructor(
    private readonly root: Node,
    private readonly time: number,
    private readonly history: "all" | "active",
    readonly budget: ExpansionBudget,
  ) {}

  /** The variable with the longest name, shorter than `below`, that `text` has at `start`. */
  longestAt(text: string, start: number, below = text.length + 1): Binding | undefined {
    const end = Math.min(text.length, start + below - 1);
    let found: Binding | undefined;
    let node: Node | undefined = below > 0 ? this.root : undefined;
    let index = start;
    while (node) {
      if (node.all) found = latestBefore(node[this.history], this.time) ?? found;
      node = index < end ? node.children?.get(text.charCodeAt(index++)) : undefined;
    }
    this.budget.spend(index - start + 1);
    return found;
  }

  get(name: string): Binding | undefined {
    const binding = this.longestAt(name, 0);
    return binding?.name.length === name.length ? binding : undefined;
  }
}

function latestBefore(history: readonly Binding[] | undefined, time: number): Binding | undefined {
  if (!history) return undefined;
  let low = 0;
  let high = history.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((history[middle]?.time ?? time) < time) low = middle + 1;
    else high = middle;
  }
  return low > 0 ? history[low - 1] : undefined;
}

import type {
  Evaluation,
  Inclusion,
  SourceStatement,
  Statement,
  VariablePiece,
  VariableStatement,
} from "@hyprgraft/hyprlang";
import { type LuaValue, luaString, toLua } from "@hyprgraft/ipc";
import type { HelperName } from "../output/helpers.ts";
import type { Step } from "../step.ts";
import { own } from "../target.ts";
import type { Outcome } from "../translate.ts";
import { chooseAlikeForms, chooseForm, type Form, plainNumber } from "./forms.ts";
import { Volatility } from "./frozen.ts";
import { Linker, type Need, type Scope } from "./link.ts";
import { luaNames } from "./names.ts";
import { mayHoldVariables } from "./uses.ts";

/** Asks for a helper in the module being written, and returns its name. */
type UseHelper = (name: HelperName) => string;

/** Lua allows 200 locals in a file. */
const MOST_LOCALS = 150;
const WITHOUT_SHELL = /^hl\.(?:env|plugin\.load|monitor|device)$/;
const FIELD_NAMES: Record<string, string> = { addreserved: "reserved_area", enable: "enabled" };

/** The Lua field that a line of a block sets. */
export function fieldOf({ path }: { path: string }): string {
  const field = path.slice(path.lastIndexOf(":") + 1).replaceAll("-", "_");
  return own(FIELD_NAMES, field) ?? field;
}

function linkStep(step: Step, { line, section, origins }: Outcome, scope: Scope): LuaValue {
  const value = step.kind === "option" ? step.value : step.call;
  if (!(section?.lines ?? [line]).some(mayHoldVariables)) return value;
  const fields = new Map(section?.lines.map((each) => [fieldOf(each), each]));
  const later = step.kind === "call" && step.when !== undefined;
  const withUnset = step.kind === "option" ? !step.plugin : WITHOUT_SHELL.test(step.call.callee);
  return new Linker(scope, { origins, fields, withUnset }).link(value, line, later);
}

function linkDefinition(
  definition: VariableStatement,
  { value, keys }: Form,
  scope: Scope,
): LuaValue {
  const origin = {
    value,
    start: 0,
    end: definition.value.length,
    role: keys ? ("keys" as const) : undefined,
  };
  return new Linker(scope, { origins: [origin] }).link(value, definition);
}

function grouped<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Decides each variable's Lua name, its form, and whether it is local to its module. */
export class VariablePlan {
  readonly #order = new Map<Statement, number>();
  readonly #module = new Map<Statement, Inclusion>();
  readonly #definitions: Map<string, VariableStatement[]>;
  readonly #needs = new Map<VariableStatement, Form[]>();
  readonly #forms = new Map<VariableStatement, Form>();
  readonly #globals = new Set<string>();
  readonly #names: Map<string, string>;
  readonly #volatility: Volatility;

  constructor(
    evaluation: Evaluation,
    outcomes: Iterable<Outcome>,
    /** The lines of files that another program writes. */
    themed: ReadonlySet<Statement>,
  ) {
    const modules = [evaluation.root];
    for (const [index, statement] of evaluation.statements.entries()) {
      this.#order.set(statement, index);
      if (statement.kind === "source") modules.push(...statement.inclusions);
      if (statement.kind === "directive" && statement.directive === "if")
        this.#globals.add(statement.name);
    }
    for (const module of modules)
      for (const statement of module.statements) this.#module.set(statement, module);
    const all = evaluation.statements.filter((statement) => statement.kind === "variable");
    this.#definitions = grouped(all, ({ name }) => name);
    this.#names = luaNames(this.#definitions.keys(), { readsThemes: themed.size > 0 });
    this.#volatility = new Volatility(all, themed);

    for (const outcome of outcomes) {
      for (const step of outcome.steps) linkStep(step, outcome, this.#survey(outcome.line));
    }
    // Backwards, since the form of a variable says what it needs of those that it is made from.
    for (const definition of all.toReversed()) {
      linkDefinition(definition, this.#settleForm(definition), this.#survey(definition));
    }
    this.#settleScopes(grouped(all, (definition) => this.#module.get(definition)).values());
  }

  nameOf(name: string): string {
    return this.#names.get(name) ?? name;
  }

  isLocal({ name }: VariableStatement): boolean {
    return !this.#globals.has(name);
  }

  /** Each step's call or value with the variables of its line, and the variables that did not fit. */
  link(outcome: Outcome, helper: UseHelper) {
    const { line, section } = outcome;
    const kept = new Set<string>();
    const scope = this.#scope(line, helper, kept);
    const steps = outcome.steps.map((step) => ({ step, value: linkStep(step, outcome, scope) }));
    const lines = steps.length > 0 ? (section?.lines ?? [line]) : [];
    return { steps, frozen: lines.flatMap((each) => this.#volatility.frozenIn(each, kept)) };
  }

  valueOf(definition: VariableStatement, helper: UseHelper) {
    const kept = new Set<string>();
    const value = linkDefinition(
      definition,
      this.#settleForm(definition),
      this.#scope(definition, helper, kept),
    );
    return { value, frozen: this.#volatility.frozenIn(definition, kept) };
  }

  /** A `require` names one file for good. */
  frozenInSource(source: SourceStatement) {
    return this.#volatility.frozenIn(source, new Set());
  }

  #survey(site: Statement): Scope {
    return {
      environment: (name) => name,
      variable: ({ definition, name }, need) => {
        if (!this.#holdsAt(definition, site)) return undefined;
        const needs = this.#needs.get(definition) ?? [];
        this.#needs.set(definition, needs);
        needs.push(need);
        if (this.#module.get(definition) !== this.#module.get(site)) this.#globals.add(name);
        return name;
      },
    };
  }

  #settleForm(definition: VariableStatement): Form {
    const settled = this.#forms.get(definition);
    if (settled) return settled;
    const namesakes = this.#definitions.get(definition.name) ?? [];
    if (namesakes.some(({ condition }) => condition)) {
      this.#globals.add(definition.name);
      const forms = chooseAlikeForms(
        namesakes,
        namesakes.flatMap((each) => this.#needs.get(each) ?? []),
      );
      for (const [index, each] of namesakes.entries()) this.#forms.set(each, forms[index] ?? each);
    } else {
      this.#forms.set(definition, chooseForm(definition, this.#needs.get(definition) ?? []));
    }
    return this.#forms.get(definition) ?? definition;
  }

  /** A file that shares one variable shares all, as a person would have it. */
  #settleScopes(byModule: Iterable<VariableStatement[]>): void {
    const sharing = [...byModule].filter(
      (group) => group.length > MOST_LOCALS || group.some(({ name }) => this.#globals.has(name)),
    );
    for (const { name } of sharing.flat()) this.#globals.add(name);
  }

  #at(statement: Statement): number {
    return this.#order.get(statement) ?? 0;
  }

  /** Whether the Lua variable surely has a value at `site`, and this one unless a condition differs. */
  #holdsAt(definition: VariableStatement, site: Statement): boolean {
    if (this.#at(definition) >= this.#at(site)) return false;
    const namesakes = this.#definitions.get(definition.name) ?? [];
    if (namesakes.length === 1 && !definition.condition) return true;
    const earlier = namesakes.filter((each) => this.#at(each) < this.#at(site));
    const latest = earlier.findLast((each) => each.active || each.condition === site.condition);
    const { condition } = definition;
    const covered = earlier.some(
      (each) =>
        !each.condition ||
        each.condition === site.condition ||
        (each.condition.name === condition?.name && each.condition.negated !== condition.negated),
    );
    return latest === definition && covered;
  }

  /** `kept` collects the names that the code reads. */
  #scope(site: Statement, helper: UseHelper, kept: Set<string>): Scope {
    return {
      environment(name) {
        kept.add(name);
        return name === "HOME" ? helper("home") : `${helper("env")}(${luaString(name)})`;
      },
      variable: (piece, need) => {
        const code = this.#reference(piece, need, site);
        if (code !== undefined) kept.add(piece.name);
        return code;
      },
    };
  }

  #reference({ definition, name }: VariablePiece, need: Need, site: Statement): string | undefined {
    if (!this.#holdsAt(definition, site)) return undefined;
    if (this.isLocal(definition)) {
      if (this.#module.get(definition) !== this.#module.get(site)) return undefined;
    } else if (
      need.later &&
      this.#at(this.#definitions.get(name)?.at(-1) ?? site) > this.#at(site)
    ) {
      return undefined;
    }
    const { value } = this.#settleForm(definition);
    if (value === need.value || toLua(value) === toLua(need.value)) return this.nameOf(name);
    if (typeof need.value !== "string" || plainNumber(need.value) !== value) return undefined;
    return need.joined ? this.nameOf(name) : `tostring(${this.nameOf(name)})`;
  }
}

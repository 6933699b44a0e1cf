import { didYouMean } from "@hyprgraft/user-files";
import { type Diagnostic, type Problem, placeOf } from "../diagnostic.ts";
import { startReader, type TextOptions } from "../evaluate/evaluate.ts";
import { expand } from "../evaluate/expand.ts";
import { type EvaluateOptions, Reader } from "../evaluate/reader.ts";
import { ValuedBase } from "../evaluate/statement-classes.ts";
import type { AssignmentStatement, Evaluation, Statement } from "../evaluate/statements.ts";
import { keyOf, valueTextOf } from "../syntax/scan.ts";
import { quote } from "../values/parsed.ts";
import { matchKeyword } from "./keywords.ts";
import type { KeywordCall, Options, Schema } from "./schema.ts";
import { type CategoryInstance, CategoryRouter } from "./special-categories.ts";
import { type Section, Store } from "./store.ts";

type OptionsOf<S extends Schema, Name extends string> = NonNullable<
  S["categories"]
>[Name]["options"];

export interface Config<S extends Schema> extends Section<S["options"]> {
  /** Each use of a keyword, in order. */
  readonly calls: readonly KeywordCall[];
  readonly diagnostics: readonly Diagnostic[];
  readonly evaluation: Evaluation;
  instances<Name extends keyof S["categories"] & string>(
    category: Name,
  ): (Section<OptionsOf<S, Name>> & { key: string })[];
  /**
   * Applies a line at run time, as `hyprctl keyword` does, and returns what is wrong with it.
   * Setting a variable applies again each line that used it.
   */
  set(line: string): Diagnostic[];
}

/** Reads a file and its sources into typed values. A bad line is reported, and changes nothing. */
export function loadConfig<const S extends Schema>(
  path: string,
  schema: S,
  options: EvaluateOptions = {},
): Config<S> {
  const reader = new Reader(options);
  return new LiveConfig(schema, reader, reader.readFile(path));
}

/** `loadConfig` for text. */
export function parseConfig<const S extends Schema>(
  text: string,
  schema: S,
  options: TextOptions = {},
): Config<S> {
  const reader = startReader(options);
  return new LiveConfig(schema, reader, reader.readText({ path: options.path ?? "<text>", text }));
}

/** Applies a statement to whatever an earlier reading of the same line was applied to. */
type Target = (statement: AssignmentStatement) => Problem | undefined;

class LiveConfig<S extends Schema> implements Config<S> {
  readonly calls: KeywordCall[] = [];
  readonly diagnostics: Diagnostic[];
  readonly #root: Store<S["options"]>;
  readonly #router: CategoryRouter;
  readonly #stores = new Map<CategoryInstance, Store<Options>>();
  readonly #targets = new Map<Statement, Target>();
  /** The lines of the files, without those set at run time. */
  readonly #loaded: readonly Statement[];

  constructor(
    private readonly schema: S,
    private readonly reader: Reader,
    readonly evaluation: Evaluation,
  ) {
    const { categories = {} } = schema;
    this.#root = new Store(schema.options);
    this.#router = new CategoryRouter(
      Object.entries(categories).map(([name, { key }]) => ({ name, key })),
      (name, field) => Object.hasOwn(categories[name]?.options ?? {}, field),
    );
    this.#loaded = [...evaluation.statements];
    this.diagnostics = [
      ...evaluation.diagnostics,
      ...this.#loaded.flatMap((line) => this.#apply(line)),
    ];
  }

  get values() {
    return this.#root.values;
  }

  get setBy() {
    return this.#root.setBy;
  }

  instances<Name extends keyof S["categories"] & string>(category: Name) {
    return this.#router.instancesOf(category).map((instance) => {
      const store = this.#storeOf(category, instance) as Section<OptionsOf<S, Name>>;
      return { key: instance.key, values: store.values, setBy: store.setBy };
    });
  }

  set(line: string): Diagnostic[] {
    const { statements, diagnostics } = this.reader;
    const [statementCount, diagnosticCount] = [statements.length, diagnostics.length];
    this.reader.readText({ path: "<line>", text: line });
    const found = statements.slice(statementCount).flatMap((statement) => {
      return statement.kind === "variable"
        ? this.#replayUsesOf(statement.name)
        : this.#apply(statement);
    });
    this.#router.reset();
    return [...diagnostics.slice(diagnosticCount), ...found];
  }

  #replayUsesOf(name: string): Diagnostic[] {
    const changed = new Set([name]);
    return this.#loaded.flatMap((old) => {
      if (!(old instanceof ValuedBase) || !old.active || old.key === `$${name}`) return [];
      if (!variablesUsedBy(old).some((used) => changed.has(used))) return [];
      const fresh = this.reader.reread(old.site);
      if (fresh?.kind === "variable") changed.add(fresh.name);
      if (fresh?.kind !== "assignment") return [];
      return located(fresh, (this.#targets.get(old) ?? this.#callKeywords)(fresh));
    });
  }

  #apply(statement: Statement): Diagnostic[] {
    const isOption = statement.kind === "assignment" && this.#root.has(statement.path);
    const routed = isOption ? undefined : this.#router.route(statement);
    if (statement.kind !== "assignment" || !statement.active) return [];
    if (routed?.diagnostic) return statement.noError ? [] : [routed.diagnostic];
    let target = this.#callKeywords;
    if (isOption) target = (line) => this.#root.set(statement.path, line);
    if (routed)
      target = (line) =>
        this.#storeOf(routed.category.name, routed.instance).set(routed.field, line);
    this.#targets.set(statement, target);
    return located(statement, target(statement));
  }

  #storeOf(category: string, instance: CategoryInstance): Store<Options> {
    const store =
      this.#stores.get(instance) ?? new Store<Options>(this.schema.categories?.[category]?.options);
    this.#stores.set(instance, store);
    return store;
  }

  readonly #callKeywords: Target = (statement) => {
    let called = false;
    let message: string | undefined;
    for (const [keyword, declared] of Object.entries(this.schema.keywords ?? {})) {
      const flags = matchKeyword(keyword, declared, statement);
      if (flags === undefined) continue;
      const call = { keyword, flags, value: statement.value, statement };
      this.calls.push(call);
      called = true;
      message = declared.handle?.(call);
    }
    if (!called) return unknownOption(statement, this.schema);
    return message ? { severity: "error", code: "invalid-value", message } : undefined;
  };
}

function unknownOption({ path }: AssignmentStatement, schema: Schema): Problem | undefined {
  if (schema.openCategories?.some((name) => path.startsWith(`${name}:`))) return undefined;
  const fields = Object.entries(schema.categories ?? {}).flatMap(([name, { options }]) =>
    Object.keys(options).map((field) => `${name}:${field}`),
  );
  return {
    // Outside any category, hyprlang passes over a name that it does not know.
    severity: path.includes(":") ? "error" : "warning",
    code: "unknown-option",
    message: `there is no option or keyword ${quote(path)}`,
    hint: didYouMean(path, [...Object.keys({ ...schema.options, ...schema.keywords }), ...fields]),
  };
}

function located(statement: AssignmentStatement, problem: Problem | undefined): Diagnostic[] {
  if (!problem || statement.noError) return [];
  const span = problem.code === "unknown-option" ? statement.keySpan : statement.valueSpan;
  return [{ ...problem, ...placeOf(statement.file, span) }];
}

function variablesUsedBy({ site: { scanned }, scope, kind }: ValuedBase): string[] {
  const used = new Set<string>();
  expand(valueTextOf(scanned), scope, { used });
  if (kind !== "variable") expand(keyOf(scanned), scope, { used, arithmetic: false });
  return [...used];
}

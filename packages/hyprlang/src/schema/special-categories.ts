import { type Diagnostic, placeOf } from "../diagnostic.ts";
import type { AssignmentStatement, Evaluation, Statement } from "../evaluate/statements.ts";

/** A category that can be written many times: told apart by a field, or each block a new one. */
export interface RepeatedCategory {
  name: string;
  /** The field that names an instance. Without one, each block is an instance, numbered from 1. */
  key?: string;
}

export interface CategoryInstance {
  key: string;
  /** All that were accepted for it, in order, from any number of blocks and inline lines. */
  assignments: AssignmentStatement[];
  /** The last assignment of each field, by its path within the category, such as `match:class`. */
  fields: Map<string, AssignmentStatement>;
  /** A line that came before the key. hyprlang refuses that line, and keeps those after it. */
  diagnostics: Diagnostic[];
}

interface Routed {
  category: RepeatedCategory;
  instance: CategoryInstance;
  field: string;
  /** Set when the line is refused. */
  diagnostic?: Diagnostic;
}

/** Decides which instance each line belongs to, with the memory that hyprlang has for that. */
export class CategoryRouter {
  readonly #categories: RepeatedCategory[];
  readonly #instances = new Map<string, CategoryInstance[]>();
  readonly #byKey = new Map<string, CategoryInstance>();
  #current: { category: RepeatedCategory; instance: CategoryInstance } | undefined;
  #currentKey = "";
  #anonymousCount = 0;

  constructor(
    categories: readonly RepeatedCategory[],
    private readonly hasField: (category: string, field: string) => boolean = () => true,
  ) {
    this.#categories = categories.toSorted((a, b) => b.name.length - a.name.length);
    for (const { name } of categories) this.#instances.set(name, []);
  }

  instancesOf(name: string): CategoryInstance[] {
    return this.#instances.get(name) ?? [];
  }

  /** Give it every statement: the end of an outermost block ends the instance in hand. */
  route(statement: Statement): Routed | undefined {
    if (statement.kind === "close" && statement.active && statement.category.length === 0)
      this.reset();
    if (statement.kind !== "assignment" || !statement.active) return undefined;
    const { path, categoryKey, value } = statement;
    if (categoryKey !== undefined) this.#currentKey = categoryKey;
    const category = this.#categories.find(
      ({ name }) => path[name.length] === ":" && path.startsWith(name),
    );
    if (!category) return undefined;
    const field = path.slice(category.name.length + 1);
    const isKey = field === category.key;
    if (!isKey && !this.hasField(category.name, field)) return undefined;

    let instance: CategoryInstance | undefined;
    if (categoryKey !== undefined) {
      instance = this.#find(category, categoryKey) ?? this.#create(category, categoryKey);
    } else {
      if (this.#current?.category === category) instance = this.#current.instance;
      instance ??= this.#find(category, isKey ? value : this.#currentKey);
      if (!instance && category.key !== undefined && !isKey)
        return this.#refuse(category, field, statement);
      if (!instance) {
        this.#currentKey = isKey ? value : String(++this.#anonymousCount);
        instance = this.#create(category, this.#currentKey);
      }
      this.#current = { category, instance };
    }
    if (isKey) this.#rename(category, instance, value);
    instance.assignments.push(statement);
    instance.fields.set(field, statement);
    return { category, instance, field };
  }

  reset(): void {
    this.#current = undefined;
    this.#currentKey = "";
  }

  #find({ name }: RepeatedCategory, key: string): CategoryInstance | undefined {
    return this.#byKey.get(`${name}\n${key}`);
  }

  #create(category: RepeatedCategory, key: string): CategoryInstance {
    const instance = { key, assignments: [], fields: new Map(), diagnostics: [] };
    this.instancesOf(category.name).push(instance);
    this.#rename(category, instance, key);
    return instance;
  }

  #rename(category: RepeatedCategory, instance: CategoryInstance, key: string): void {
    if (this.#find(category, instance.key) === instance)
      this.#byKey.delete(`${category.name}\n${instance.key}`);
    instance.key = key;
    if (!this.#find(category, key)) this.#byKey.set(`${category.name}\n${key}`, instance);
  }

  #refuse(category: RepeatedCategory, field: string, statement: AssignmentStatement): Routed {
    // hyprlang makes the instance all the same, and calls it "0" until a later line names it.
    const instance = this.#create(category, "0");
    this.#current = { category, instance };
    const diagnostic: Diagnostic = {
      severity: "error",
      code: "key-not-first",
      message: `a ${category.name} block must start with "${category.key}", so this line is dropped`,
      hint: `Put "${category.key} = ..." above it.`,
      ...placeOf(statement.file, statement.keySpan),
    };
    if (!statement.noError) instance.diagnostics.push(diagnostic);
    return { category, instance, field, diagnostic };
  }
}

/** The instances of one special category, in the order of their first lines. */
export function categoryInstances(
  evaluation: Pick<Evaluation, "statements">,
  category: RepeatedCategory,
): CategoryInstance[] {
  const router = new CategoryRouter([category]);
  for (const statement of evaluation.statements) router.route(statement);
  return router.instancesOf(category.name);
}

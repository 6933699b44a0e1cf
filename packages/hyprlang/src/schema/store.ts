import type { Problem } from "../diagnostic.ts";
import type { AssignmentStatement } from "../evaluate/statements.ts";
import type { Options, ValuesOf } from "./schema.ts";

export interface Section<O extends Options | undefined> {
  /** Every option, with its default where the config sets none. */
  readonly values: ValuesOf<O>;
  /** The line that gave an option its value. One that has its default is not here. */
  readonly setBy: ReadonlyMap<keyof O, AssignmentStatement>;
}

export class Store<O extends Options | undefined> implements Section<O> {
  readonly values: ValuesOf<O>;
  readonly setBy = new Map<keyof O, AssignmentStatement>();

  constructor(private readonly options: Options = {}) {
    const defaults = Object.entries(options).map(([path, option]) => [path, option.default]);
    this.values = Object.fromEntries(defaults);
  }

  has(path: string): boolean {
    return Object.hasOwn(this.options, path);
  }

  set(path: string, statement: AssignmentStatement): Problem | undefined {
    const parsed = this.has(path) ? this.options[path]?.parse(statement.value) : undefined;
    if (!parsed) return undefined;
    if (!parsed.ok)
      return {
        severity: "error",
        code: "invalid-value",
        message: `${statement.path}: ${parsed.error}`,
      };
    Object.assign(this.values, { [path]: parsed.value });
    this.setBy.set(path as keyof O, statement);
    return undefined;
  }
}

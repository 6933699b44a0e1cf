import type { core, ZodType } from "zod";
import { didYouMean } from "../closest-match.ts";
import type { Diagnostic, Place } from "../diagnostic.ts";
import { coerce, type UnknownKey } from "./coerce.ts";
import { formatKeyPath, isTable, type KeyPath, valueAt } from "./table.ts";

export interface CheckOptions {
  /** Where the value stands in its document. */
  path?: KeyPath;
  locate?: (path: KeyPath) => Place;
}

export type CheckedValue<Value> =
  | { ok: true; value: Value; diagnostics: Diagnostic[] }
  | {
      ok: false;
      diagnostics: Diagnostic[] /** The paths of the errors within the value. */;
      faults: KeyPath[];
    };

type Issue = core.$ZodIssue;

const TYPE_NAMES: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "a table",
  record: "a table",
};

function shown(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (isTable(value)) return "a table";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function expectation(issue: core.$ZodRawIssue | Issue): string | undefined {
  if (issue.code === "invalid_type") return TYPE_NAMES[issue.expected] ?? issue.expected;
  if (issue.code === "invalid_value") return issue.values.map(shown).join(", ");
  if (issue.code !== "invalid_union") return undefined;
  const options = issue.errors.map(([first]) => first && expectation(first));
  return options.length > 0 && options.every(Boolean)
    ? [...new Set(options)].join(" or ")
    : undefined;
}

/** Our wording for zod's own checks. A message that the schema gives wins over it. */
function wording(issue: core.$ZodRawIssue): string | undefined {
  const expected = expectation(issue);
  if (issue.input === undefined) return `is missing${expected ? `; it takes ${expected}` : ""}`;
  const several = issue.code === "invalid_value" && issue.values.length > 1;
  if (expected) return `must be ${several ? "one of " : ""}${expected}, not ${shown(issue.input)}`;
  if (typeof issue.input !== "number") return undefined;
  if (issue.code === "too_small") {
    return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, not ${issue.input}`;
  }
  if (issue.code !== "too_big") return undefined;
  return `must be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}, not ${issue.input}`;
}

/** Of a union's options, the one of the value's own type is what the user was writing. */
function flatten(issue: Issue): Issue[] {
  if (issue.code !== "invalid_union") return [issue];
  const meant = issue.errors.filter((option) =>
    option.every(({ code, path }) => path.length > 0 || code !== "invalid_type"),
  );
  if (meant.length !== 1) return [issue];
  return meant
    .flat()
    .flatMap((inner) => flatten({ ...inner, path: [...issue.path, ...inner.path] }));
}

/**
 * Checks a config value leniently and reports every mistake. A key that the schema lacks is a
 * warning for `z.object` and an error for `z.strictObject`. A custom issue may give `params.hint`.
 */
export function checkValue<Schema extends ZodType>(
  schema: Schema,
  input: unknown,
  { path: base = [], locate = () => ({}) }: CheckOptions = {},
): CheckedValue<core.output<Schema>> {
  const unknownKeys: UnknownKey[] = [];
  const value = coerce(schema, input, [], unknownKeys);
  // Compiling a fast parser costs more than the one parse that a config gets.
  const result = schema.safeParse(value, { error: wording, jitless: true });
  const diagnostics: Diagnostic[] = [];
  const faults: KeyPath[] = [];
  const report = (path: KeyPath, { message, ...rest }: Diagnostic) => {
    if (rest.severity === "error") faults.push(path);
    const name = formatKeyPath([...base, ...path]);
    const joint = /^(is|must|holds|has|needs|cannot) /.test(message) ? " " : ": ";
    const place = locate([...base, ...path]);
    diagnostics.push({ ...rest, message: name ? name + joint + message : message, ...place });
  };

  for (const issue of result.error?.issues.flatMap(flatten) ?? []) {
    if (issue.code === "unrecognized_keys") {
      for (const path of issue.keys.map((key) => [...issue.path, key])) {
        const seen = unknownKeys.some((key) => formatKeyPath(key.path) === formatKeyPath(path));
        if (!seen) unknownKeys.push({ path, known: [], strict: true });
      }
      continue;
    }
    const written = valueAt(value, issue.path);
    let hint: unknown = issue.code === "custom" ? issue.params?.hint : undefined;
    if (issue.code === "invalid_value")
      hint = didYouMean(String(written), issue.values.map(String));
    report(issue.path, {
      severity: "error",
      code: written === undefined ? "missing-key" : "invalid-value",
      message: issue.message,
      hint: typeof hint === "string" ? hint : undefined,
    });
  }
  for (const { path, known, strict } of unknownKeys) {
    const choices = known.length > 0 ? `The options here are ${known.join(", ")}.` : "Remove it.";
    report(path, {
      severity: strict && !result.success ? "error" : "warning",
      code: "unknown-key",
      message: "is not a known option",
      hint: didYouMean(String(path.at(-1)), known) ?? choices,
    });
  }
  diagnostics.sort((a, b) => (a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : 0));
  if (!result.success) return { ok: false, diagnostics, faults };
  return { ok: true, value: result.data, diagnostics };
}

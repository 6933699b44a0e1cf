import { closestMatch } from "@hyprgraft/user-files";
import type { RuleKind, RuleProblem, RuleProblemCode } from "./model.ts";
import { EFFECTS, PROPS, propInfoByAnyName } from "./table.ts";

type Details = Pick<RuleProblem, "hint" | "about">;

export const error = (code: RuleProblemCode, message: string, details?: Details): RuleProblem => ({
  code,
  severity: "error",
  message,
  ...details,
});

export const warning = (
  code: RuleProblemCode,
  message: string,
  details?: Details,
): RuleProblem => ({ code, severity: "warning", message, ...details });

export function unknownEffect(kind: RuleKind, name: string, about: string): RuleProblem {
  const prop = propInfoByAnyName(name);
  const guess =
    prop?.kind === kind
      ? `match:${prop.name}`
      : closestMatch(
          name,
          EFFECTS[kind].map((effect) => effect.name),
        );
  return error("unknown-rule-field", `"${name}" is not an effect of ${kind} rules`, {
    about,
    ...(guess && { hint: `Did you mean ${guess}?` }),
  });
}

export function unknownProp(kind: RuleKind, name: string, about: string): RuleProblem {
  const names = PROPS.filter((prop) => prop.kind === kind).map((prop) => prop.name);
  const guess = closestMatch(name, names);
  return error("unknown-rule-field", `${kind} rules cannot match on "${name}"`, {
    about,
    hint: guess ? `Did you mean match:${guess}?` : `They match on ${names.join(", ")}.`,
  });
}

export const badValue = (name: string, value: string, expected: string, about: string) =>
  error("bad-rule-value", `${name} takes ${expected}, not "${value}"`, { about });

export const needsPlugin = (name: string, about: string) =>
  warning("rule-needs-plugin", `${name} is an error unless a plugin that adds it is loaded`, {
    about,
  });

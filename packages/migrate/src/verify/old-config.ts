import {
  type AssignmentStatement,
  type Evaluation,
  evaluateFile,
  type Statement,
  splitFields,
} from "@hyprgraft/hyprlang";
import type { Environment } from "@hyprgraft/user-files";
import { hyprlandEnvironment } from "../hyprland-environment.ts";

/** These lead to the user's session or choose programs, so a sandbox keeps its own. */
const SESSION_VARIABLE =
  /^(?:HOME|PATH|DISPLAY|XDG_(?:RUNTIME_DIR|SESSION_\w+|CURRENT_DESKTOP)|(?:LD|HYPRLAND|HYPRGRAFT|WAYLAND|DBUS|LIBSEAT|SEATD|AQ)_\w+)$/;

export function readOldConfig(file: string, env: Environment): Evaluation {
  return evaluateFile(file, { env: hyprlandEnvironment(env) });
}

function inheritedNames(line: Statement): string[] {
  if (line.kind === "directive") return line.directive === "if" ? [line.name] : [];
  if (!("pieces" in line)) return [];
  return line.pieces
    .flatMap((piece) =>
      piece.kind === "arithmetic" ? [piece.left.variable, piece.right.variable] : piece,
    )
    .flatMap((piece) => (piece?.kind === "environment" ? piece.name : []));
}

/** The part of the environment that the config reads. */
export function usedEnvironment({ statements }: Evaluation, env: Environment) {
  const used: Record<string, string> = {};
  for (const name of statements.flatMap(inheritedNames)) {
    const value = env[name];
    if (value !== undefined && !SESSION_VARIABLE.test(name)) used[name] = value;
  }
  return used;
}

export function keywordLines({ assignments }: Evaluation, keyword: RegExp): AssignmentStatement[] {
  return assignments.filter(({ key }) => keyword.test(key));
}

export const firstField = ({ value }: AssignmentStatement) => splitFields(value)[0] ?? "";

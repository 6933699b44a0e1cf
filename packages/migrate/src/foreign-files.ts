import { type Inclusion, parseColor } from "@hyprgraft/hyprlang";

/** A sourced file that, by the look of it, a program writes. */
export interface ForeignFile {
  /** Such as "pywal". */
  writer: string;
  /** It holds nothing but variables, so the Lua can go on reading them from it. */
  onlyVariables: boolean;
}

const SOME_PROGRAM = "another program";
const WRITERS =
  /\b(pywal|wallust|matugen|nwg-displays|hyprdynamicmonitors|hyprmon|wallbash|omarchy(?=\/current))\b/i;
const GENERATED_PATH =
  /\/(?:\.cache|\.local\/state|generated|current)\/|\/current\.conf$|^\/(?:tmp|run)\/[^/]+$/;
const GENERATED_HEADER =
  /auto-?generated|generated (?:by|with|from|automatically)|do not (?:edit|modify)|will be overwritten/i;
/** Names that only a palette made from a wallpaper has. */
const GENERATED_PALETTE = /^(?:color15|on_?primary_?container)$/i;

export function recognizeForeignFile({ file, statements }: Inclusion): ForeignFile | undefined {
  const top = statements.slice(0, 12).filter(({ kind }) => kind === "comment");
  const header = top.map(({ raw }) => raw).join("\n");
  const code = statements.filter(({ kind }) => kind !== "comment" && kind !== "blank");
  const variables = code.filter((statement) => statement.kind === "variable");
  const onlyVariables = variables.length > 0 && variables.length === code.length;
  const isPalette = variables.some(
    ({ name, value }) =>
      GENERATED_PALETTE.test(name) && (parseColor(value).ok || /^[\da-f]{6,8}$/i.test(value)),
  );
  const named = WRITERS.exec(file.path.replace("/wal/", "/pywal/"))?.[1];
  if (
    !named &&
    !GENERATED_PATH.test(file.path) &&
    !GENERATED_HEADER.test(header) &&
    !(isPalette && onlyVariables)
  ) {
    return undefined;
  }
  return {
    writer: (named ?? WRITERS.exec(header)?.[1])?.toLowerCase() ?? SOME_PROGRAM,
    onlyVariables,
  };
}

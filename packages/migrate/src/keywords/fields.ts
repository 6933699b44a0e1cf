/** Splits at commas, but not at `\,`, which is how the newer keywords hold one in a field. */
export function splitEscapedFields(value: string): string[] {
  return value.split(/(?<!\\),/).map((field) => field.replaceAll("\\,", ",").trim());
}

/** A plain decimal such as `-0.5`, where Hyprland takes nothing else. */
export function decimal(text = ""): number | undefined {
  return /^-?(?:\d{1,15}(?:\.\d+)?|\.\d+)$/.test(text) ? Number(text) + 0 : undefined;
}

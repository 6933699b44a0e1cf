import type { AssignmentStatement, Statement } from "@hyprgraft/hyprlang";

/** The categories that a config may have many of, each with the field that tells them apart. */
const KEY_FIELDS = {
  device: "name",
  monitorv2: "output",
  windowrule: "name",
  layerrule: "name",
} as const;

type SectionCategory = keyof typeof KEY_FIELDS;

/** The lines of one device, monitor or named rule that become one call. */
export interface Section {
  category: SectionCategory;
  name: string;
  /** How it gets its name. `late` is after another field, and `path` is `device:NAME { }`. */
  naming: "first" | "late" | "path" | "missing";
  first: AssignmentStatement;
  /** With those that give the name. */
  lines: AssignmentStatement[];
  fields: { name: string; line: AssignmentStatement }[];
}

const isCategory = (name: string): name is SectionCategory => Object.hasOwn(KEY_FIELDS, name);

export const isRuleSection = ({ category }: Section) => category.endsWith("rule");

function collect(statements: readonly Statement[]): Section[] {
  const sections: Section[] = [];
  for (const line of statements) {
    if (line.kind !== "assignment") continue;
    const category = line.path.slice(0, Math.max(line.path.indexOf(":"), 0));
    if (!isCategory(category)) continue;
    const rest = line.path.slice(category.length + 1);
    const colon = category === "device" ? rest.lastIndexOf(":") : -1;
    const inPath = colon < 0 || line.block?.name === "device" ? undefined : rest.slice(0, colon);
    const field = inPath ? rest.slice(colon + 1) : rest;
    const isKey = field === KEY_FIELDS[category];
    const name = isKey ? line.value : (line.categoryKey ?? inPath);

    let section = sections.at(-1);
    const continues =
      section?.category === category &&
      section.first.block === line.block &&
      section.first.file === line.file &&
      (name === undefined || section.naming === "missing" || name === section.name);
    if (!section || !continues) {
      section = { category, name: "", naming: "missing", first: line, lines: [], fields: [] };
      sections.push(section);
    }
    if (name !== undefined && section.naming === "missing") {
      section.name = name;
      section.naming = inPath ? "path" : section.fields.length > 0 ? "late" : "first";
    }
    section.lines.push(line);
    if (!isKey) section.fields.push({ name: field, line });
  }
  return sections;
}

/** Calls for one device or monitor add up, so each `# hyprlang if` inside can have its own. */
function splitByCondition(section: Section): Section[] {
  const parts: Section[] = [];
  const fields = new Map(section.fields.map((field) => [field.line, field]));
  for (const line of section.lines) {
    let part = parts.at(-1);
    if (!part || part.first.condition !== line.condition) {
      const naming = part && section.naming !== "missing" ? "first" : section.naming;
      part = { ...section, naming, first: line, lines: [], fields: [] };
      parts.push(part);
    }
    part.lines.push(line);
    const field = fields.get(line);
    if (field) part.fields.push(field);
  }
  return parts;
}

/** hyprlang makes one rule of all blocks with the same name, at the place of the first. */
function mergeByName(sections: readonly Section[]): Section[] {
  const merged = new Map<string | Section, Section>();
  for (const section of sections) {
    const { category, name, naming, first } = section;
    const condition = first.condition && `${first.file.path}:${first.condition.line}`;
    const id = naming === "missing" ? section : JSON.stringify([category, name, condition]);
    const earlier = merged.get(id);
    if (!earlier) merged.set(id, section);
    for (const line of earlier ? section.lines : []) earlier?.lines.push(line);
    for (const field of earlier ? section.fields : []) earlier?.fields.push(field);
  }
  return [...merged.values()];
}

/** The section of each line that belongs to one. */
export function findSections(statements: readonly Statement[]): Map<Statement, Section> {
  const all = collect(statements);
  const sections = [
    ...mergeByName(all.filter(isRuleSection)),
    ...all.filter((section) => !isRuleSection(section)).flatMap(splitByCondition),
  ];
  return new Map(sections.flatMap((section) => section.lines.map((line) => [line, section])));
}

import type {
  AssignmentStatement,
  CloseStatement,
  IfStatement,
  Inclusion,
  SourceStatement,
  Statement,
  VariableStatement,
} from "@hyprgraft/hyprlang";
import { LuaCall, type LuaValue, luaCall, luaString, toLua } from "@hyprgraft/ipc";
import type { Diagnostic } from "@hyprgraft/user-files";
import { type Finding, findingText, toFinding } from "../findings.ts";
import type { ForeignFile } from "../foreign-files.ts";
import { VERSION_VARIABLE } from "../hyprland-environment.ts";
import { luaPath } from "../options/spec.ts";
import { invalid, type Problem } from "../problem.ts";
import type { Section } from "../sections.ts";
import type { CallStep, OptionStep, Submap } from "../step.ts";
import type { Outcome, Translation } from "../translate.ts";
import { fieldOf, type VariablePlan } from "../variables/plan.ts";
import { convertComment, quotedLine, wrappedComment } from "./comments.ts";
import { HELPERS, type HelperName } from "./helpers.ts";
import { Page, type Wrapper } from "./page.ts";
import { foreignProblem, sourceProblems } from "./source-problems.ts";
import { themedValue } from "./themed-value.ts";

/** What the modules of one config share. */
export interface Project {
  translation: Translation;
  variables: VariablePlan;
  home: string;
  findings: Finding[];
  /** The submap that is open. It lasts across files. */
  submap: Submap | undefined;
  foreign: ReadonlyMap<Inclusion, ForeignFile>;
  refusalsOf(source: SourceStatement): readonly Diagnostic[];
  /** Writes a sourced file's module. `again` means that it was required before. */
  require(
    inclusion: Inclusion,
    condition: IfStatement | undefined,
  ): { name: string; again: boolean };
}

function submapWrapper({ name, next }: Submap): Wrapper {
  const names = [name, ...(next ? [next] : [])].map(luaString).join(", ");
  return { open: `hl.define_submap(${names}, function()`, close: "end)" };
}

const trailingOf = ({ comment }: Statement) =>
  comment?.trim() ? convertComment(comment) : undefined;
const tablesOf = ({ category }: Statement) => category.flatMap(luaPath);

/** Writes the Lua for one hyprlang file, line by line. */
export class ModuleWriter {
  readonly #page = new Page();
  readonly #helpers = new Set<HelperName>();
  readonly #helper = (name: HelperName) => this.#helpers.add(name) && name;

  constructor(
    private readonly project: Project,
    private readonly inclusion: Inclusion,
    /** The condition that stands around the `require` of this file. */
    private readonly outer?: IfStatement,
  ) {}

  /** `opening` goes after the file's own heading and the helpers. */
  write(opening: readonly string[] = []): string {
    const { statements } = this.inclusion;
    const firstOther = statements.findIndex(({ kind }) => kind !== "comment");
    const headingLength = statements[firstOther]?.kind === "blank" ? firstOther : 0;
    const heading = statements
      .slice(0, headingLength)
      .map(({ comment }) => convertComment(comment ?? ""));
    const theme = this.#themeOpening();
    for (const statement of statements.slice(headingLength)) this.#statement(statement);
    const body = this.#page.finish();
    const helpers = Object.entries(HELPERS).filter(([name]) =>
      this.#helpers.has(name as HelperName),
    );
    const parts = [heading, ...helpers.map(([, code]) => [code]), theme, opening, body];
    return `${parts
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n")}\n`;
  }

  #themeOpening(): string[] {
    const foreign = this.project.foreign.get(this.inclusion);
    if (!foreign?.onlyVariables) return [];
    const { path } = this.inclusion.file;
    const { home } = this.project;
    const code = path.startsWith(`${home}/`)
      ? `${this.#helper("home")} .. ${luaString(path.slice(home.length))}`
      : luaString(path);
    return [
      ...wrappedComment(
        `The values come from the file that ${foreign.writer} writes; those here are the fallback.`,
      ),
      `local theme = ${this.#helper("read_theme")}(${code})`,
    ];
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case "blank":
        this.#note("", statement);
        break;
      case "comment":
        this.#note(convertComment(statement.comment), statement);
        break;
      case "open":
        this.#noteTrailing(statement);
        break;
      case "close":
        this.#close(statement);
        break;
      case "invalid": {
        const { code, message, hint } = statement.diagnostic;
        this.#report([{ ...invalid(code, message, { hint }), dropped: true }], statement);
        this.#noteTrailing(statement);
        break;
      }
      case "variable":
        this.#variable(statement);
        break;
      case "source":
        this.#source(statement);
        break;
      case "assignment":
        this.#assignment(statement);
        break;
      case "directive":
        // An `if` shows in the lines under it, and Lua has nothing to silence for `noerror`.
        break;
    }
  }

  #condition({ name, negated, origin }: IfStatement): string {
    if (name === VERSION_VARIABLE) return String(!negated);
    const value =
      origin === "config"
        ? this.project.variables.nameOf(name)
        : `(os.getenv(${luaString(name)}) or "")`;
    return `${value} ${negated ? "==" : "~="} ""`;
  }

  #guard({ condition }: Statement): Wrapper[] {
    const test = condition && condition !== this.outer ? this.#condition(condition) : "true";
    const id = `${condition?.file.path}:${condition?.line}`;
    return test === "true" ? [] : [{ open: `if ${test} then`, close: "end", id }];
  }

  #note(text: string, at: Statement): void {
    const { submap } = this.project;
    this.#page.note(
      text,
      [...this.#guard(at), ...(submap ? [submapWrapper(submap)] : [])],
      tablesOf(at),
    );
  }

  #noteTrailing(statement: Statement): void {
    const trailing = trailingOf(statement);
    if (trailing) this.#note(trailing, statement);
  }

  #report(problems: readonly Problem[], line: Statement): void {
    for (const problem of problems) {
      const finding = toFinding(problem, line);
      this.project.findings.push(finding);
      if (finding.outcome === "updated") continue;
      for (const text of wrappedComment(findingText(finding))) this.#note(text, line);
    }
    if (problems.some(({ dropped }) => dropped))
      for (const text of quotedLine(line.raw)) this.#note(text, line);
  }

  #close(close: CloseStatement): void {
    const { sections } = this.project.translation;
    const isOwner = (owner: unknown) =>
      close.open.body.some(
        (line) =>
          line.kind === "assignment" && (owner === line.block || owner === sections.get(line)),
      );
    this.#page.endBlock(
      tablesOf(close.open).length,
      (owner) => owner !== undefined && isOwner(owner),
    );
    this.#noteTrailing(close);
  }

  #variable(definition: VariableStatement): void {
    const { variables, foreign } = this.project;
    const { value: today, frozen } = variables.valueOf(definition, this.#helper);
    const { value, problems } = foreign.get(this.inclusion)?.onlyVariables
      ? themedValue(definition, today)
      : { value: today, problems: [] };
    this.#report([...frozen, ...problems], definition);
    const prefix = `${variables.isLocal(definition) ? "local " : ""}${variables.nameOf(definition.name)} = `;
    this.#page.statement(value, this.#guard(definition), trailingOf(definition), prefix);
  }

  #source(source: SourceStatement): void {
    this.#report(sourceProblems(source, this.project.refusalsOf(source)), source);
    if (source.inclusions.length > 0)
      this.#report(this.project.variables.frozenInSource(source), source);
    const guard = this.#guard(source);
    if (source.inclusions.length !== 1) this.#noteTrailing(source);
    for (const inclusion of source.inclusions) {
      const foreign = this.project.foreign.get(inclusion);
      if (foreign) this.#report([foreignProblem(inclusion, foreign)], source);
      const { name, again } = this.project.require(inclusion, source.condition);
      if (again)
        this.#page.statement(
          null,
          guard,
          "-- so that it runs again",
          `package.loaded[${luaString(name)}] = `,
        );
      const trailing = source.inclusions.length === 1 ? trailingOf(source) : undefined;
      this.#page.statement(luaCall("require", name), guard, trailing);
    }
  }

  #assignment(line: AssignmentStatement): void {
    const { outcomes, sections } = this.project.translation;
    const outcome = outcomes.get(line);
    const section = sections.get(line);
    if (section) {
      this.#sectionLine(line, section, outcome);
      return;
    }
    if (!outcome) return;
    const { steps, frozen } = this.project.variables.link(outcome, this.#helper);
    this.#report([...outcome.problems, ...frozen], line);
    this.project.submap = outcome.submap;
    if (outcome.steps.length === 0) this.#noteTrailing(line);
    for (const [index, { step, value }] of steps.entries()) {
      const trailing = index === 0 ? trailingOf(line) : undefined;
      if (step.kind === "call") this.#page.statement(value, this.#wrappers(step, line), trailing);
      else
        this.#page.option(
          { path: step.path, value, trailing },
          line.block,
          this.#optionWrappers(step, line),
        );
    }
  }

  /** Hyprland refuses a plugin's options until the plugin is loaded, and then reloads. */
  #optionWrappers({ plugin, path }: OptionStep, line: Statement): Wrapper[] {
    if (plugin === undefined) return this.#guard(line);
    const open = `if hl.get_config(${luaString(path.join("."))}) ~= nil then -- once the plugin is loaded`;
    return [...this.#guard(line), { open, close: "end", id: `plugin ${plugin}` }];
  }

  #wrappers({ when, submap, plugin }: CallStep, line: Statement): Wrapper[] {
    const wrappers = this.#guard(line);
    if (submap) wrappers.push(submapWrapper(submap));
    if (when === "load")
      wrappers.push({ open: `${this.#helper("on_load")}(function()`, close: "end)" });
    else if (when) wrappers.push({ open: `hl.on("hyprland.${when}", function()`, close: "end)" });
    if (plugin !== undefined) {
      wrappers.push({
        open: `if ${this.#helper("plugin_loaded")}(${luaString(plugin)}) then`,
        close: "end",
      });
    }
    return wrappers;
  }

  /** A section's first line writes its call; each line then adds its comments to its field. */
  #sectionLine(line: AssignmentStatement, section: Section, own: Outcome | undefined): void {
    const outcome = own ?? this.project.translation.outcomes.get(section.first);
    if (!outcome) return;
    if (own) this.#openSection(section, own);
    const problems = outcome.problems.filter(({ statement = section.first }) => statement === line);
    const lost = outcome.steps.length === 0 && outcome.problems.find(({ dropped }) => dropped);
    if (lost && !own) {
      this.project.findings.push(toFinding({ ...lost, about: undefined }, line));
      for (const text of quotedLine(line.raw)) this.#note(text, line);
    } else this.#report(problems, line);
    const field = line.path.includes(":match:") ? "match" : fieldOf(line);
    if (this.#page.annotate(section, field, trailingOf(line))) return;
    if (!lost && !problems.some(({ dropped }) => dropped)) {
      this.#note(`-- Now part of ${toLua(section.name)} above:`, line);
      for (const text of quotedLine(line.raw)) this.#note(text, line);
    }
    this.#noteTrailing(line);
  }

  #openSection(section: Section, outcome: Outcome): void {
    const { steps, frozen } = this.project.variables.link(outcome, this.#helper);
    this.#report(frozen, section.first);
    for (const [index, { step, value: call }] of steps.entries()) {
      if (step.kind !== "call" || !(call instanceof LuaCall)) continue;
      const wrappers = this.#wrappers(step, section.first);
      if (index < outcome.steps.length - 1) {
        this.#page.statement(call, wrappers);
        continue;
      }
      const table = this.#page.openTable(call.callee, section, wrappers);
      for (const [key, value] of Object.entries<LuaValue>(Object(call.args[0]))) {
        if (value !== undefined) table.set(key, value);
      }
    }
  }
}

import type {
  Evaluation,
  IfStatement,
  Inclusion,
  SourceStatement,
  Statement,
} from "@hyprgraft/hyprlang";
import { toLua } from "@hyprgraft/ipc";
import type { Diagnostic } from "@hyprgraft/user-files";
import type { Finding } from "../findings.ts";
import { type ForeignFile, recognizeForeignFile } from "../foreign-files.ts";
import type { Submap } from "../step.ts";
import type { Translation } from "../translate.ts";
import { VariablePlan } from "../variables/plan.ts";
import { wrappedComment } from "./comments.ts";
import { fileOfModule, moduleNameFor } from "./module-names.ts";
import { ModuleWriter, type Project } from "./module-writer.ts";
import { placesOfNamedRules } from "./rule-order.ts";

export interface LuaFile {
  /** Relative to the output folder. */
  path: string;
  text: string;
  /** The hyprlang file that it was made from. */
  source: string;
}

const MAIN_MODULE = "hyprland";
const RULE_ORDER = `Named rules take effect before all others, as they did in hyprlang. These calls
  hold their places; the rules themselves are filled in further on.`;

/** Writes the module of each file that a config reads. */
export class LuaProject implements Project {
  readonly variables: VariablePlan;
  readonly findings: Finding[] = [];
  readonly foreign = new Map<Inclusion, ForeignFile>();
  submap: Submap | undefined;
  readonly #modules = new Map<string, LuaFile>();
  readonly #refusals = new Map<string, Diagnostic[]>();

  constructor(
    private readonly evaluation: Evaluation,
    readonly translation: Translation,
    readonly home: string,
  ) {
    const themed = new Set<Statement>();
    for (const inclusion of evaluation.statements.flatMap((line) =>
      line.kind === "source" ? line.inclusions : [],
    )) {
      const file = recognizeForeignFile(inclusion);
      if (file) this.foreign.set(inclusion, file);
      if (file?.onlyVariables) for (const statement of inclusion.statements) themed.add(statement);
    }
    for (const diagnostic of evaluation.diagnostics) {
      const place = `${diagnostic.file}:${diagnostic.line}`;
      const known = this.#refusals.get(place) ?? [];
      if (!known.some(({ message }) => message === diagnostic.message))
        this.#refusals.set(place, [...known, diagnostic]);
    }
    this.variables = new VariablePlan(evaluation, translation.outcomes.values(), themed);
  }

  refusalsOf({ file, line }: SourceStatement): readonly Diagnostic[] {
    return this.#refusals.get(`${file.path}:${line}`) ?? [];
  }

  require(inclusion: Inclusion, condition: IfStatement | undefined) {
    const source = inclusion.file.path;
    const text = new ModuleWriter(this, inclusion, condition).write();
    const stem = moduleNameFor(source, this.evaluation.root.file.path, this.home);
    for (let count = 1; ; count++) {
      const name = count === 1 ? stem : `${stem}-${count}`;
      const taken = this.#modules.get(name);
      if (!taken) this.#modules.set(name, { path: fileOfModule(name), text, source });
      if (!taken || (taken.source === source && taken.text === text))
        return { name, again: Boolean(taken) };
    }
  }

  /** `hyprland.lua`, then its modules. */
  write(): LuaFile[] {
    const { root } = this.evaluation;
    const places = placesOfNamedRules([...this.translation.outcomes.values()]).map((call) =>
      toLua(call),
    );
    const text = new ModuleWriter(this, root).write(
      places.length > 0 ? [...wrappedComment(RULE_ORDER), ...places] : [],
    );
    return [
      { path: fileOfModule(MAIN_MODULE), text, source: root.file.path },
      ...this.#modules.values(),
    ];
  }
}

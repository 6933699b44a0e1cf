import { resolve } from "node:path";
import { homeFolder } from "@hyprgraft/user-files";
import { type Diagnostic, type Problem, placeOf } from "../diagnostic.ts";
import { diskFiles, type FileSystem } from "../sources/file-system.ts";
import { IncludeStack } from "../sources/include-stack.ts";
import { findSources, missingSource, sourcePattern, unreadable } from "../sources/resolve.ts";
import { unclosedCategory } from "../syntax/line-problem.ts";
import { scanLine } from "../syntax/scan.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { quote } from "../values/parsed.ts";
import { Interpreter } from "./interpreter.ts";
import { LimitError } from "./limits.ts";
import { type Site, type Source, spanOfLine } from "./statement-classes.ts";
import type { AssignmentStatement, Evaluation, Inclusion, Statement } from "./statements.ts";

export interface EvaluateOptions {
  /** The variables that a config starts with. By default, those of this process. */
  env?: Readonly<Record<string, string | undefined>>;
  /** What `~` and `$HOME` stand for. By default, the HOME of `env`. */
  home?: string;
  /** By default, the disk. */
  files?: FileSystem;
  /** Also read the files of a `source` that an `if` skips. Their statements are all inactive. */
  followInactiveSources?: boolean;
}

interface OpenInclusion extends Inclusion {
  statements: Statement[];
}

/** Takes the interpreter through a file and all that it sources, and collects the results. */
export class Reader {
  readonly statements: Statement[] = [];
  readonly assignments: AssignmentStatement[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly #read = new Map<string, SourceFile>();
  readonly #stack = new IncludeStack();
  readonly #interpreter: Interpreter;
  readonly #files: FileSystem;
  readonly #home: string;
  /** The line in hand, which gets the blame if a limit is reached. */
  #site: Site | undefined;

  constructor(private readonly options: EvaluateOptions) {
    const { env = process.env, home } = options;
    this.#interpreter = new Interpreter(
      home === undefined ? env : { ...env, HOME: home },
      this.statements,
    );
    this.#files = options.files ?? diskFiles;
    this.#home = home ?? homeFolder(env);
  }

  predefine(name: string, value: string): void {
    this.#interpreter.predefine(name, value);
  }

  readFile(path: string): Evaluation {
    const absolute = resolve(path);
    let text = "";
    try {
      text = this.#files.read(absolute);
    } catch (error) {
      this.diagnostics.push({ ...unreadable(absolute, error), file: absolute });
    }
    return this.readText({ path: absolute, text });
  }

  /** May be called again, for more lines that see the variables so far. */
  readText(file: SourceFile): Evaluation {
    const root: OpenInclusion = { file, statements: [] };
    this.#read.set(file.path, file);
    this.#withinLimits(file, () => this.#include(root, this.#files.realPath(resolve(file.path))));
    const { statements, assignments, diagnostics } = this;
    const { variables } = this.#interpreter;
    return { root, statements, assignments, files: this.#read, variables, diagnostics };
  }

  /** Reads a line again, where it stood but with the variables of now. */
  reread(site: Site): Statement | undefined {
    let statement: Statement | undefined;
    this.#withinLimits(site.around.file, () => {
      statement = this.#readLine(site, []);
    });
    return statement;
  }

  #withinLimits(file: SourceFile, work: () => void): void {
    this.#site = undefined;
    try {
      this.#interpreter.table.budget.enforce(work);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const message = `${error.message}; nothing after it was read`;
      const problem: Problem = { severity: "error", code: "limit", message, hint: error.hint };
      this.diagnostics.push({ ...problem, ...(this.#blamed() ?? { file: file.path }) });
      this.#interpreter.nesting.closeAll();
    }
  }

  #blamed() {
    return this.#site && placeOf(this.#site.around.file, spanOfLine(this.#site));
  }

  #include({ file, statements }: OpenInclusion, realPath: string, via?: Source): void {
    const { nesting, table } = this.#interpreter;
    this.#stack.enter(realPath, file.text, via);
    table.budget.earn(file.text.length);
    try {
      for (let start = 0, line = 1; start < file.text.length; ) {
        const scanned = scanLine(file.text, start);
        this.#readLine({ scanned, line, around: nesting.surroundings(file) }, statements);
        start = scanned.next;
        line += scanned.height;
      }
    } finally {
      this.#stack.leave();
    }
    this.#closeCategories(file);
  }

  #readLine(site: Site, own: Statement[]): Statement {
    this.#site = site;
    const statement = this.#interpreter.interpret(site);
    this.statements.push(statement);
    own.push(statement);
    const { active, noError } = site.around;
    if (statement.kind === "assignment") {
      if (active) this.assignments.push(statement);
    } else if (statement.kind === "source") {
      this.#source(statement);
    } else if (statement.kind === "invalid") {
      const counts = (active && !noError) || site.scanned.dangling;
      if (counts) this.diagnostics.push(statement.diagnostic);
    }
    return statement;
  }

  #source(source: Source): void {
    source.pattern = sourcePattern(source.value, resolve(source.file.path), this.#home);
    if (!source.active && !this.options.followInactiveSources) return;
    if (Buffer.byteLength(source.value) < 2) {
      const message = `${quote(source.value)} is too short to be a path`;
      this.#refuse(source, {
        severity: "error",
        code: "missing-source",
        message,
        hint: "Name a file.",
      });
      return;
    }
    const paths = findSources(source.pattern, this.#files);
    if (!paths) this.#refuse(source, missingSource(source.value, source.pattern, this.#files));
    for (const path of paths ?? []) {
      if (source.active) this.#follow(source, path);
      else this.#interpreter.nesting.skipping(() => this.#follow(source, path));
    }
  }

  #follow(source: Source, path: string): void {
    this.#site = source.site;
    const realPath = this.#files.realPath(path);
    const loop = this.#stack.findLoop(realPath, source);
    const file = loop ? undefined : this.#open(source, path);
    if (loop) this.#refuse(source, loop);
    if (!file) return;
    const inclusion: OpenInclusion = { file, statements: [] };
    source.inclusions.push(inclusion);
    this.#include(inclusion, realPath, source);
  }

  #open(source: Source, path: string): SourceFile | undefined {
    try {
      const file = this.#read.get(path) ?? { path, text: this.#files.read(path) };
      this.#read.set(path, file);
      return file;
    } catch (error) {
      this.#refuse(source, unreadable(path, error));
      return undefined;
    }
  }

  #refuse(source: Source, problem: Problem): void {
    const cannotBeHushed = problem.code === "limit" || problem.code === "circular-source";
    if (!source.active || (source.noError && !cannotBeHushed)) return;
    this.diagnostics.push({ ...problem, ...placeOf(source.file, source.valueSpan) });
  }

  #closeCategories(file: SourceFile): void {
    const blocks = this.#interpreter.nesting.closeAll();
    for (const { open, bodyStart } of blocks) open.body = this.statements.slice(bodyStart);
    const open = blocks.at(-1)?.open;
    if (!open) return;
    const problem = unclosedCategory(open.name, { inSourcedFile: open.file !== file });
    this.diagnostics.push({ ...problem, ...placeOf(open.file, open.span) });
  }
}

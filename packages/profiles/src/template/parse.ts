import { builtins } from "./builtins.ts";
import { scan } from "./lexer.ts";
import { MAX_DEPTH } from "./limits.ts";
import { ActionParser, type ParseScope } from "./parse-pipeline.ts";
import type { Branch, Node, Template } from "./tree.ts";

interface Place {
  depth: number;
  inRange: boolean;
}

/** A run of nodes, and the `else` or `end` that stopped it unless the file's end did. */
interface Run {
  nodes: Node[];
  stop?: { keyword: "else" | "end"; action: ActionParser };
}

const isBlank = (nodes: Node[]) => nodes.every((node) => node.kind === "text" && !node.text.trim());

class Parser {
  readonly definitions = new Map<string, Node[]>();
  readonly #pieces: ReturnType<typeof scan>;
  readonly #scope: ParseScope;

  constructor(source: string, functions: readonly string[]) {
    this.#pieces = scan(source);
    this.#scope = { functions, variables: ["$"] };
  }

  run(place: Place): Run {
    const nodes: Node[] = [];
    for (let next = this.#pieces.next(); !next.done; next = this.#pieces.next()) {
      if (typeof next.value === "string") {
        nodes.push({ kind: "text", text: next.value });
        continue;
      }
      const action = new ActionParser(next.value, this.#scope);
      const keyword = action.take("else", "end");
      if (keyword) return { nodes, stop: { keyword, action } };
      if (action.take("define")) this.#define(action, place);
      else nodes.push(this.#statement(action, place));
    }
    return { nodes };
  }

  #statement(action: ActionParser, place: Place): Node {
    const kind = action.take("if", "with", "range", "template", "block", "break", "continue");
    if (!kind) return { kind: "output", pipeline: action.pipeline("this action") };
    if (kind === "break" || kind === "continue") {
      if (!place.inRange) action.fail(`${kind} is outside any range`);
      action.finish();
      return { kind };
    }
    if (kind === "template" || kind === "block") {
      const name = action.templateName();
      const pipeline = kind === "template" && action.done ? undefined : action.pipeline(kind);
      if (kind === "block") this.#definition(name, action, place);
      return { kind: "template", name, pipeline, offset: action.offset };
    }
    const visible = this.#scope.variables.length;
    const node = kind === "range" ? this.#range(action, place) : this.#choice(kind, action, place);
    this.#scope.variables.length = visible;
    return node;
  }

  #choice(kind: "if" | "with", opener: ActionParser, place: Place): Node {
    const branches: Branch[] = [];
    let action = opener;
    do {
      const pipeline = action.pipeline(kind);
      const { nodes, stop } = this.#body(opener, place);
      branches.push({ pipeline, body: nodes });
      if (stop.keyword === "end") return { kind, branches, otherwise: [] };
      action = stop.action;
    } while (action.take(kind));
    action.finish();
    return { kind, branches, otherwise: this.#lastBody(opener, place) };
  }

  #range(opener: ActionParser, place: Place): Node {
    const pipeline = opener.pipeline("range");
    const { nodes, stop } = this.#body(opener, { ...place, inRange: true });
    stop.action.finish();
    const otherwise = stop.keyword === "else" ? this.#lastBody(opener, place) : [];
    return { kind: "range", pipeline, body: nodes, otherwise };
  }

  #define(action: ActionParser, place: Place): void {
    if (place.depth > 0) action.fail("define cannot stand inside another block");
    const name = action.templateName();
    action.finish();
    this.#definition(name, action, place);
  }

  #definition(name: string, opener: ActionParser, place: Place): void {
    const outer = this.#scope.variables;
    this.#scope.variables = ["$"];
    const body = this.#lastBody(opener, { ...place, inRange: false });
    this.#scope.variables = outer;
    const earlier = this.definitions.get(name);
    if (!earlier || isBlank(earlier)) this.definitions.set(name, body);
    else if (!isBlank(body)) opener.fail(`template "${name}" is defined twice`);
  }

  #body(opener: ActionParser, place: Place): Required<Run> {
    if (place.depth >= MAX_DEPTH) opener.fail(`blocks nest deeper than the limit of ${MAX_DEPTH}`);
    const { nodes, stop } = this.run({ ...place, depth: place.depth + 1 });
    if (!stop) opener.fail("this block is never closed", "Add {{ end }}.");
    if (stop.keyword === "end") stop.action.finish();
    return { nodes, stop };
  }

  #lastBody(opener: ActionParser, place: Place): Node[] {
    const { nodes, stop } = this.#body(opener, place);
    if (stop.keyword === "else") stop.action.fail("expected end, found else");
    return nodes;
  }
}

/**
 * Parses Go's text/template. As there, an unknown function or variable is an error already.
 * @param functions Names beyond Go's built-in ones.
 * @throws {TemplateError}
 */
export function parseTemplate(source: string, functions: readonly string[] = []): Template {
  const parser = new Parser(source, [...functions, ...Object.keys(builtins)]);
  const { nodes, stop } = parser.run({ depth: 0, inRange: false });
  stop?.action.fail(`${stop.keyword} has no if, range or with before it`);
  return { body: nodes, definitions: parser.definitions };
}

import { closestMatch } from "@hyprgraft/user-files";
import { builtins, type TemplateFunction } from "./builtins.ts";
import { TemplateError, ValueError } from "./error.ts";
import { show } from "./format.ts";
import { checkValueSize, MAX_DEPTH, MAX_OUTPUT, MAX_STEPS } from "./limits.ts";
import type { Command, Node, Operand, Pipeline, Template } from "./tree.ts";
import { GoMap, GoStruct, isList, isNil, isTrue, typeName, type Value } from "./values.ts";

type Jump = "break" | "continue" | undefined;
type Functions = Readonly<Record<string, TemplateFunction>>;

function readField(receiver: Value, name: string): Value {
  if (receiver === undefined) return undefined;
  if (receiver instanceof GoMap) return receiver.entries.get(name);
  if (receiver === null) {
    const hint = "The tag may be absent in this profile: test it with {{ if }} or {{ with }}.";
    throw new ValueError(`cannot read .${name} of nil`, hint);
  }
  if (!(receiver instanceof GoStruct)) {
    throw new ValueError(`cannot read .${name} of a ${typeName(receiver)}`);
  }
  if (receiver.fields.has(name)) return receiver.fields.get(name);
  const known = [...receiver.fields.keys()];
  const guess = closestMatch(name, known);
  const hint = `It has ${known.join(", ")}. Top-level values are read with $.${name}`;
  throw new ValueError(
    `a ${receiver.type} has no field ${name}`,
    guess ? `Did you mean .${guess}?` : hint,
  );
}

function* entriesOf(value: Value): Generator<[Value, Value]> {
  if (isList(value)) for (const [i, item] of value.entries()) yield [BigInt(i), item];
  else if (value instanceof GoMap) yield* value.sorted();
  else if (typeof value === "bigint") for (let i = 0n; i < value; i++) yield [i, i];
  else if (!isNil(value)) throw new ValueError(`cannot range over a ${typeName(value)}`);
}

class Execution {
  output = "";
  /** Where a ValueError is reported. */
  offset = 0;
  #steps = 0;
  #depth = 0;
  #variables: { name: string; value: Value }[] = [];

  constructor(
    private readonly template: Template,
    private readonly functions: Functions,
    private readonly escapePrinted: (printed: string) => string,
  ) {}

  invoke(body: Node[], dot: Value): void {
    const outer = this.#variables;
    this.#variables = [{ name: "$", value: dot }];
    this.#walk(body, dot);
    this.#variables = outer;
  }

  #step(count = 1): void {
    this.#steps += count;
    if (this.#steps > MAX_STEPS) {
      throw new ValueError(`the template ran beyond the limit of ${MAX_STEPS} steps`);
    }
  }

  #write(text: string): undefined {
    this.output += text;
    if (this.output.length > MAX_OUTPUT) {
      throw new ValueError("the output grew beyond the limit of 16 MiB");
    }
  }

  #walk(nodes: Node[], dot: Value): Jump {
    if (this.#depth++ > MAX_DEPTH) {
      throw new ValueError(`blocks and templates nest deeper than the limit of ${MAX_DEPTH}`);
    }
    const visible = this.#variables.length;
    let jump: Jump;
    for (const node of nodes) {
      const declared = this.#variables.length;
      this.#step();
      jump = this.#node(node, dot);
      // What the head of a block declares ends with the block.
      if ("otherwise" in node) this.#variables.length = declared;
      if (jump) break;
    }
    this.#variables.length = visible;
    this.#depth--;
    return jump;
  }

  #node(node: Node, dot: Value): Jump {
    switch (node.kind) {
      case "text":
        return this.#write(node.text);
      case "output": {
        const value = this.#pipeline(node.pipeline, dot);
        if (node.pipeline.variables.length > 0) return undefined;
        return this.#write(value === undefined ? "<no value>" : this.escapePrinted(show(value)));
      }
      case "if":
      case "with":
        for (const { pipeline, body } of node.branches) {
          const value = this.#pipeline(pipeline, dot);
          if (isTrue(value)) return this.#walk(body, node.kind === "with" ? value : dot);
        }
        return this.#walk(node.otherwise, dot);
      case "range":
        return this.#range(node, dot);
      case "template": {
        const argument = node.pipeline && this.#pipeline(node.pipeline, dot);
        const body = this.template.definitions.get(node.name);
        this.offset = node.offset;
        if (!body) throw new ValueError(`template "${node.name}" is not defined`);
        this.invoke(body, argument);
        return undefined;
      }
      default:
        return node.kind;
    }
  }

  #range({ pipeline, body, otherwise }: Extract<Node, { kind: "range" }>, dot: Value): Jump {
    const collection = this.#pipeline(pipeline, dot);
    const [element, key] = pipeline.variables.map((name) => this.#variable(name)).reverse();
    let empty = true;
    for (const [index, value] of entriesOf(collection)) {
      empty = false;
      this.#step();
      if (key) key.value = index;
      if (element) element.value = value;
      if (this.#walk(body, value) === "break") break;
    }
    return empty ? this.#walk(otherwise, dot) : undefined;
  }

  #variable(name: string) {
    const found = this.#variables.findLast((variable) => variable.name === name);
    if (found) return found;
    throw new ValueError(`variable ${name} is not defined`, `Declare it with ${name} := first.`);
  }

  #pipeline({ commands, variables, assigns, offset }: Pipeline, dot: Value): Value {
    let piped: Value[] = [];
    for (const command of commands) piped = [this.#command(command, piped, dot)];
    const [value] = piped;
    this.offset = offset;
    for (const name of variables) {
      if (assigns) this.#variable(name).value = value;
      else this.#variables.push({ name, value });
    }
    return value;
  }

  #command([first, ...rest]: Command, piped: Value[], dot: Value): Value {
    const { term, fields, offset } = first;
    this.offset = offset;
    if (term.kind === "function" && fields.length === 0) {
      return this.#call(term.name, rest, piped, dot);
    }
    if (rest.length + piped.length > 0) {
      throw new ValueError(
        "only a function takes arguments",
        "The function comes first: eq $a $b.",
      );
    }
    if (term.kind === "constant" && term.value === undefined) {
      throw new ValueError("nil is not a command");
    }
    return this.#operand(first, dot);
  }

  #operand({ term, fields, offset }: Operand, dot: Value): Value {
    this.offset = offset;
    this.#step();
    let value = dot;
    if (term.kind === "constant") value = term.value;
    else if (term.kind === "variable") value = this.#variable(term.name).value;
    else if (term.kind === "group") value = this.#pipeline(term.pipeline, dot);
    else if (term.kind === "function") value = this.#call(term.name, [], [], dot);
    for (const field of fields) {
      this.offset = field.offset;
      value = readField(value, field.name);
    }
    return value;
  }

  #call(name: string, operands: Operand[], piped: Value[], dot: Value): Value {
    const { offset } = this;
    const callee = this.functions[name];
    if (!callee) throw new ValueError(`function ${name} is not defined`);
    const [fewest, most] = callee.arity;
    const count = operands.length + piped.length;
    if (count < fewest || count > most) {
      const wanted = count < fewest ? `at least ${fewest}` : `at most ${most}`;
      throw new ValueError(
        `wrong number of arguments for ${name}: it takes ${wanted}, got ${count}`,
      );
    }
    const args: Value[] = [];
    for (const operand of operands) {
      const value = this.#operand(operand, dot);
      if (isTrue(value) === callee.stopsAt) return value;
      args.push(value);
    }
    this.offset = offset;
    args.push(...piped);
    const result = callee.call(args);
    if (typeof result === "string") checkValueSize(result.length);
    // Long strings cost time, so they count towards the limit.
    for (const value of [...args, result])
      this.#step(typeof value === "string" ? value.length >> 4 : 0);
    return result;
  }
}

interface ExecuteOptions {
  functions?: Functions;
  /** Applied to what actions print, and not to the template's own text. */
  escape?: (printed: string) => string;
}

/** @throws {TemplateError} */
export function executeTemplate(template: Template, data: Value, options: ExecuteOptions = {}) {
  const functions = { ...builtins, ...options.functions };
  const execution = new Execution(template, functions, options.escape ?? String);
  try {
    execution.invoke(template.body, data);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new TemplateError(error.message, execution.offset, error.hint);
  }
  return execution.output;
}

import type { Value } from "./values.ts";

export type Term =
  | { kind: "constant"; value: Value }
  | { kind: "dot" }
  | { kind: "variable"; name: string }
  | { kind: "function"; name: string }
  | { kind: "group"; pipeline: Pipeline };

/** A term and the chain of fields that is read from it. */
export interface Operand {
  term: Term;
  fields: { name: string; offset: number }[];
  offset: number;
}

export type Command = [Operand, ...Operand[]];

export interface Pipeline {
  variables: string[];
  /** `=` rather than `:=`. */
  assigns: boolean;
  commands: Command[];
  offset: number;
}

export interface Branch {
  pipeline: Pipeline;
  body: Node[];
}

export type Node =
  | { kind: "text"; text: string }
  | { kind: "output"; pipeline: Pipeline }
  | { kind: "if" | "with"; branches: Branch[]; otherwise: Node[] }
  | { kind: "range"; pipeline: Pipeline; body: Node[]; otherwise: Node[] }
  | { kind: "template"; name: string; pipeline?: Pipeline; offset: number }
  | { kind: "break" | "continue" };

export interface Template {
  body: Node[];
  definitions: ReadonlyMap<string, Node[]>;
}

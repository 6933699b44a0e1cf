import type { AssignmentStatement } from "../evaluate/statements.ts";
import { type Gradient, parseColor, parseGradient } from "../values/colors.ts";
import { accept, type Parsed } from "../values/parsed.ts";
import {
  parseBoolean,
  parseFloat32,
  parseInteger,
  parseVec2,
  type Vec2,
} from "../values/scalars.ts";

export interface Option<T = unknown> {
  default: T;
  parse(text: string): Parsed<T>;
}

/** The types that an option can have. Each takes its default. */
export const option = {
  int: (fallback = 0): Option<number> => ({ default: fallback, parse: parseInteger }),
  bool: (fallback = false): Option<boolean> => ({ default: fallback, parse: parseBoolean }),
  float: (fallback = 0): Option<number> => ({ default: fallback, parse: parseFloat32 }),
  string: (fallback = ""): Option<string> => ({ default: fallback, parse: accept }),
  vec2: (fallback: Vec2 = { x: 0, y: 0 }): Option<Vec2> => ({
    default: fallback,
    parse: parseVec2,
  }),
  color: (fallback = 0): Option<number> => ({ default: fallback, parse: parseColor }),
  gradient: (fallback: Gradient = { colors: [0], angle: 0 }): Option<Gradient> => ({
    default: fallback,
    parse: parseGradient,
  }),
  custom: <T>(fallback: T, parse: (text: string) => Parsed<T>): Option<T> => ({
    default: fallback,
    parse,
  }),
};

export type Options = Readonly<Record<string, Option>>;

export type ValuesOf<O extends Options | undefined> = {
  -readonly [Path in keyof O]: O[Path] extends Option<infer T> ? T : never;
};

export interface KeywordCall {
  /** As the schema names it. */
  keyword: string;
  /** The "el" of `bindel`. */
  flags: string;
  value: string;
  statement: AssignmentStatement;
}

export interface Keyword {
  /** Letters may follow the name. */
  flags?: boolean;
  /** Called for each use, in order. Text that it returns is reported as an error on that line. */
  handle?(call: KeywordCall): string | undefined;
}

export interface Category {
  /** The field that tells instances apart, and must come first. Without it, each block is one. */
  key?: string;
  options: Options;
}

export interface Schema {
  /** By path, such as "general:gaps_in". */
  options?: Options;
  /** "name" works in any category, ":name" only outside them, and "a:name" only inside `a {`. */
  keywords?: Readonly<Record<string, Keyword>>;
  /** The special categories: those that can be written many times. */
  categories?: Readonly<Record<string, Category>>;
  /** Categories in which an unknown option is no mistake, as with Hyprland's "plugin". */
  openCategories?: readonly string[];
}

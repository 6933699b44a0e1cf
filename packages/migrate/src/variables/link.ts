import type { ArithmeticPiece, Operand, Valued, VariablePiece } from "@hyprgraft/hyprlang";
import { LuaCall, LuaFunction, type LuaValue, RawLua, rawLua } from "@hyprgraft/ipc";
import { chordText, luaKey } from "../keywords/keys.ts";
import { readableString } from "../output/quoting.ts";
import type { Origin } from "../step.ts";
import type { Form } from "./forms.ts";
import { innerUses, mayHoldVariables, type Use, usesIn } from "./uses.ts";

export interface Need extends Form {
  /** It is joined to other text, which turns a number into its digits. */
  joined?: boolean;
  /** It is read inside a function, after the whole config has run. */
  later?: boolean;
}

export interface Scope {
  /** Code that yields what is needed, or nothing if the variable cannot supply it here. */
  variable(piece: VariablePiece, need: Need): string | undefined;
  /** Code that yields an environment variable. */
  environment(name: string): string;
}

interface LinkContext {
  origins: readonly Origin[];
  /** In a block, the line that sets each field. */
  fields?: ReadonlyMap<string, Valued>;
  /** No shell will see the text, so a `$NAME` that is left in it is read from the environment. */
  withUnset?: boolean;
}

type Segment = string | RawLua;

/** The stretch of a line's value that a piece of Lua came from. */
interface Window {
  line: Valued;
  start: number;
  end: number;
  later: boolean;
  /** The value may be an earlier one again, as the last two of four gaps are where two are written. */
  repeats?: boolean;
}

const SCALAR = /(?<![\w.])(?:-?\d+(?:\.\d+)?|true|false|yes|no|on|off)(?=deg|[^\w.]|$)/g;

/** Lua has a limit on the depth of an expression, and on the registers of a function. */
const MOST_SEGMENTS = 60;

function isWholeWord(text: string, start: number, end: number): boolean {
  const joins = (at: number) => /^\w\w$/.test(text.slice(Math.max(0, at - 1), at + 1));
  return !joins(start) && !joins(end);
}

function concatenation(segments: readonly Segment[], original: string): LuaValue {
  if (segments.every((segment) => typeof segment === "string")) return original;
  const joined: Segment[] = [];
  for (const segment of segments) {
    const last = joined.at(-1);
    if (typeof segment === "string" && typeof last === "string")
      joined[joined.length - 1] = last + segment;
    else if (segment !== "") joined.push(segment);
  }
  if (joined.length > MOST_SEGMENTS) return original;
  return rawLua(
    joined
      .map((part) => (typeof part === "string" ? readableString(part) : part.code))
      .join(" .. "),
  );
}

/**
 * Puts a line's variables back into the Lua made from its expanded value. A variable goes only
 * where it yields the very value that it replaces, so a wrong guess cannot change behaviour.
 */
export class Linker {
  /** Equal values pair off with the line's fields from left to right. */
  readonly #claimed = new Set<string>();

  constructor(
    private readonly scope: Scope,
    private readonly context: LinkContext,
  ) {}

  link(value: LuaValue, line: Valued, later = false): LuaValue {
    return this.#visit(value, { line, start: 0, end: line.value.length, later });
  }

  #visit(value: LuaValue, outer: Window): LuaValue {
    if (value === null || value === undefined || value instanceof RawLua) return value;
    const origin = this.context.origins.find((each) => each.value === value);
    const window = origin ? { ...outer, start: origin.start, end: origin.end } : outer;
    if (value instanceof LuaCall) return this.#call(value, window);
    if (value instanceof LuaFunction) {
      const inside = { ...window, later: true };
      return new LuaFunction(
        value.body.map((each) => (each instanceof LuaCall ? this.#call(each, inside) : each)),
      );
    }
    if (origin?.role === "keys" && typeof value === "string") return this.#chord(value, window);
    const whole = origin && this.#whole(value, window);
    if (whole) return whole;
    if (typeof value === "string") return this.#text(value, window);
    if (typeof value !== "object") return this.#scalar(value, window);
    if (Array.isArray(value)) return value.map((item) => this.#visit(item, window));
    return Object.fromEntries(
      Object.entries(value).map(([field, item]) => {
        const line = this.context.fields?.get(field);
        const repeats = field === "bottom" || field === "left";
        return [field, line ? this.link(item, line) : this.#visit(item, { ...window, repeats })];
      }),
    );
  }

  #call({ callee, args }: LuaCall, window: Window): LuaCall {
    return new LuaCall(
      callee,
      args.map((arg) => this.#visit(arg, window)),
    );
  }

  #uses({ line, start, end }: Window): Use[] {
    if (!mayHoldVariables(line)) return [];
    const uses = usesIn(line.pieces, this.context.withUnset ?? false);
    return uses.length * 2 > MOST_SEGMENTS
      ? []
      : uses.filter((use) => use.end > start && use.start < end);
  }

  /** One variable is the whole field, so it can hold the field's Lua whatever that looks like. */
  #whole(value: LuaValue, window: Window): RawLua | undefined {
    const use = this.#uses(window).find(
      ({ start, end }) => start === window.start && end === window.end,
    );
    if (use?.piece.kind !== "variable") return undefined;
    const code = this.scope.variable(use.piece, { value, later: window.later });
    return code === undefined ? undefined : rawLua(code);
  }

  #code({ piece }: Use, need: Need): string | undefined {
    if (piece.kind === "variable") return this.scope.variable(piece, need);
    if (piece.kind === "arithmetic") {
      const sum = this.#arithmetic(piece, need);
      if (sum === undefined || typeof need.value === "number") return sum;
      return need.joined ? `(${sum})` : `tostring(${sum})`;
    }
    if (piece.kind !== "environment" || need.value !== piece.text) return undefined;
    return this.scope.environment(piece.name);
  }

  #arithmetic(
    { left, right, operator, text }: ArithmeticPiece,
    { later }: Need,
  ): string | undefined {
    const [a, b] = [left.value, right.value];
    const result = { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[operator];
    // Lua would make 2.0 of 0.5 * 4, which an integer option refuses and text would show.
    const integers = Number.isInteger(a) && Number.isInteger(b);
    if (String(Number(result.toPrecision(14))) !== text || (Number.isInteger(result) && !integers))
      return undefined;
    const side = ({ value, variable }: Operand) =>
      (variable?.kind === "variable" && this.scope.variable(variable, { value, later })) ||
      String(value);
    return `${side(left)} ${operator === "/" && Number.isInteger(result) ? "//" : operator} ${side(right)}`;
  }

  #scalar(value: number | boolean, window: Window): LuaValue {
    const uses = this.#uses(window);
    if (uses.length === 0) return value;
    const equal = [...window.line.value.matchAll(SCALAR)].filter(({ 0: token, index }) => {
      const read = /^-?\d/.test(token) ? Number(token) : Number(/^(?:true|yes|on)$/.test(token));
      return index >= window.start && index < window.end && read === Number(value);
    });
    const found =
      equal.find(({ index }) => this.#claim(window, index)) ?? (window.repeats && equal.at(-1));
    if (!found) return value;
    const { 0: token, index } = found;
    const use = uses.find(({ end }) => end === index + token.length);
    const negated =
      use?.start === index + 1 && token.startsWith("-") && use.piece.kind === "variable";
    if (use?.start !== index && !negated) return value;
    const code = use && this.#code(use, { value: negated ? -value : value, later: window.later });
    return code === undefined ? value : rawLua(negated ? `-${code}` : code);
  }

  #claim({ line }: Window, index: number): boolean {
    const place = `${line.line}:${index}`;
    return !this.#claimed.has(place) && this.#claimed.add(place).size > 0;
  }

  #text(text: string, window: Window): LuaValue {
    const uses = this.#uses(window);
    if (uses.length === 0 || text === "") return text;
    const { value } = window.line;
    let first: number | undefined;
    for (
      let at = value.indexOf(text, window.start);
      at >= 0;
      at = value.indexOf(text, at + text.length)
    ) {
      if (at + text.length > window.end) break;
      first ??= at;
      if (!isWholeWord(value, at, at + text.length) || !this.#claim(window, at)) continue;
      first = at;
      break;
    }
    const offset = first;
    const placed =
      offset === undefined
        ? this.#search(text, uses)
        : uses.map((use) => ({ ...use, start: use.start - offset, end: use.end - offset }));
    return concatenation(this.#segments(text, placed, 0, text.length, window.later), text);
  }

  /** The translation changed the text, so each use is looked for where it may have gone. */
  #search(text: string, uses: readonly Use[], cursor = { at: 0 }): Use[] {
    return uses.flatMap((use) => {
      const { length } = use.piece.text;
      const start = length < 3 ? -1 : text.indexOf(use.piece.text, cursor.at);
      if (start < 0 || !isWholeWord(text, start, start + length))
        return this.#search(text, innerUses(use), cursor);
      cursor.at = start + length;
      return [{ ...use, start, end: cursor.at }];
    });
  }

  #segments(
    text: string,
    uses: readonly Use[],
    from: number,
    to: number,
    later: boolean,
  ): Segment[] {
    const segments: Segment[] = [];
    let done = from;
    for (const use of uses) {
      if (use.end <= from || use.start >= to) continue;
      const [start, end] = [Math.max(use.start, from), Math.min(use.end, to)];
      const need = { value: use.piece.text, joined: end - start < text.length, later };
      const code = start === use.start && end === use.end ? this.#code(use, need) : undefined;
      segments.push(text.slice(done, start));
      if (code === undefined)
        segments.push(...this.#segments(text, innerUses(use), start, end, later));
      else segments.push(rawLua(code));
      done = end;
    }
    return [...segments, text.slice(done, to)];
  }

  /** `$mod SHIFT, Q` becomes `mod .. " + SHIFT + Q"`, with the variable in Lua's spelling. */
  #chord(chord: string, window: Window): LuaValue {
    const comma = window.line.value.indexOf(",");
    const padded = ` + ${chord} + `;
    const segments: Segment[] = [];
    let done = 0;
    for (const { piece, start } of this.#uses(window)) {
      if (piece.kind !== "variable") continue;
      const isKey = comma >= 0 && start > comma;
      const value = isKey ? (luaKey(piece.text) ?? piece.text) : chordText(piece.text);
      const at = padded.indexOf(` + ${value} + `, done);
      const need = { value, keys: !isKey, joined: value !== chord };
      const code = at < 0 ? undefined : this.scope.variable(piece, need);
      if (code === undefined) continue;
      segments.push(chord.slice(done, at), rawLua(code));
      done = at + value.length;
    }
    return concatenation([...segments, chord.slice(done)], chord);
  }
}

import { type LuaCall, type LuaValue, luaCall } from "@hyprgraft/ipc";

export interface Submap {
  name: string;
  /** The submap to enter after any of its binds. */
  next?: string | undefined;
}

/** Says which stretch of a line's value a piece of Lua stands for, so variables can go back in. */
export interface Origin {
  value: LuaValue;
  start: number;
  end: number;
  /** `keys` is a chord such as `SUPER + Q`. */
  role?: "keys" | undefined;
}

export interface OptionStep {
  kind: "option";
  path: readonly string[];
  value: LuaValue;
  /** The plugin that defines it. */
  plugin?: string;
}

export interface CallStep {
  kind: "call";
  call: LuaCall;
  /** Default: while the config is read. `load` is at start and after each reload. */
  when?: "start" | "load" | "shutdown";
  submap?: Submap | undefined;
  /** The plugin without which Hyprland refuses it. */
  plugin?: string;
}

/** One thing for a Lua config to do. */
export type Step = OptionStep | CallStep;

export function callStep(callee: string, ...args: LuaValue[]): CallStep {
  return { kind: "call", call: luaCall(callee, ...args) };
}

/** A step as one call that does it now, in a running session. */
export function immediateCall(step: Step): LuaCall {
  if (step.kind === "call") return step.call;
  const nest = (value: LuaValue, key: string) => ({ [key]: value });
  return luaCall("hl.config", step.path.reduceRight(nest, step.value));
}

/**
 * Asks each real Hyprland for its options, device fields and key names, and writes them to
 * packages/migrate/src/generated. Run it when a release is added to the sandbox:
 *
 *   node_modules/.bin/tsx -C hyprgraft-source tooling/generate/option-tables.ts
 */
import { readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type LuaValue, luaCall, toLua } from "@hyprgraft/ipc";
import { HYPRLAND_VERSIONS, type Sandbox, startSandbox } from "@hyprgraft/sandbox";
import {
  luaPath,
  type OptionSpec,
  type OptionType,
} from "../../packages/migrate/src/options/spec.ts";

interface Description {
  name: string;
  default: NonNullable<OptionSpec["default"]>;
  min?: number | null;
  max?: number | null;
}

/** Sets a value, and returns Hyprland's reply. */
type Attempt = (value: LuaValue) => Promise<string>;

const FAR_OUT = 1_000_000;
/** Nonsense in these makes Hyprland hang while it compiles the keymap. */
const KEYMAP = /\bkb_/;
const STUB_TYPES: Record<string, OptionType> = {
  boolean: "bool",
  "integer|boolean": "int",
  "number|boolean": "float",
  string: "string",
  "string|HL.Gradient": "gradient",
  "integer|HL.CssGap": "gaps",
  "HL.Vec2Like": "vec2",
  "integer|string": "font-weight",
};

/** The fields of one class in hl.meta.lua, which is installed beside the running program. */
function stubFields(box: Sandbox, className: string): Map<string, OptionType> {
  const program = readlinkSync(`/proc/${box.pid}/exe`);
  const stub = readFileSync(join(program, "../../share/hypr/stubs/hl.meta.lua"), "utf8");
  const body = stub.split(`---@class ${className}\n`)[1]?.split("\nlocal ")[0] ?? "";
  const fields = [...body.matchAll(/^---@field (?:\[')?([\w.]+)(?:'\])?\?? (\S+)/gm)];
  return new Map(
    fields.map(([, name = "", stubType = ""]) => {
      const type = STUB_TYPES[stubType];
      if (!type) throw new Error(`${className}.${name} has the unknown type ${stubType}`);
      return [name, type];
    }),
  );
}

/** Limits that Hyprland names only when it refuses a value. */
async function probeLimits(type: OptionType, attempt: Attempt): Promise<Partial<OptionSpec>> {
  const numberIn = (reply: string, pattern: RegExp) => {
    const found = pattern.exec(reply)?.[1];
    return found === undefined ? undefined : Number(found);
  };
  if (type === "int" || type === "float") {
    const min = numberIn(await attempt(-FAR_OUT), /minimum of (\S+)/);
    return { min, max: numberIn(await attempt(FAR_OUT), /maximum of (\S+)/) };
  }
  if (type === "vec2") {
    const reply = await attempt([FAR_OUT, FAR_OUT]);
    return { min: numberIn(reply, /range \[(\S+),/), max: numberIn(reply, /- \[(\S+),/) };
  }
  if (type !== "string") return {};
  const allowed = (await attempt("?")).split("allowed values are:")[1];
  if (!allowed) return {};
  const choices = [...allowed.matchAll(/"(.*?)"/g)].map(([, choice = ""]) => choice);
  return { choices: (await attempt("")) === "ok" ? [...choices, ""] : choices };
}

const run = (box: Sandbox, callee: string, argument: LuaValue) =>
  box.request(`eval ${toLua(luaCall(callee, argument))}`);

function optionAttempt(box: Sandbox, name: string): Attempt {
  const nest = (value: LuaValue, key: string) => ({ [key]: value });
  return (value) => run(box, "hl.config", luaPath(name).reduceRight<LuaValue>(nest, value));
}

async function describeOptions(box: Sandbox, enforcesRanges: boolean) {
  const types = stubFields(box, "HL.ConfigValueTypes");
  const options = new Map<string, OptionSpec>();
  for (const { name, default: given, min, max } of await box.query<Description[]>("descriptions")) {
    let type = types.get(luaPath(name).join("."));
    if (!type) throw new Error(`hl.meta.lua does not have ${name}`);
    const attempt = optionAttempt(box, name);
    // The stub calls a colour a string.
    if (type === "string" && /^(?:[\da-f]{8}|-1)$/.test(String(given))) type = "color";
    const hidesLimits = enforcesRanges && (type === "string" || type === "vec2");
    options.set(name, {
      type,
      default: given === "[[EMPTY]]" ? "" : given,
      min: min ?? undefined,
      max: max ?? undefined,
      ...(hidesLimits && !KEYMAP.test(name) ? await probeLimits(type, attempt) : {}),
    });
  }
  return options;
}

async function describeDeviceFields(box: Sandbox) {
  const fields = new Map<string, OptionSpec>();
  for (const [field, type] of stubFields(box, "HL.DeviceSpec")) {
    if (field === "name") continue;
    const attempt: Attempt = (value) => run(box, "hl.device", { name: "probe", [field]: value });
    fields.set(field, { type, ...(KEYMAP.test(field) ? {} : await probeLimits(type, attempt)) });
  }
  return fields;
}

/** Every word in the xkbcommon that Hyprland loaded is a candidate; Hyprland says which are keys. */
async function keyNames(box: Sandbox) {
  const library = /\/\S*libxkbcommon\.so\S*/.exec(readFileSync(`/proc/${box.pid}/maps`, "utf8"));
  if (!library) throw new Error("Hyprland has not loaded xkbcommon");
  const words = new Set(readFileSync(library[0], "latin1").match(/(?<=\0)\w+(?=\0)/g));
  const names = new Map<string, string>();
  for (const word of words) {
    if (/^(?:U[\dA-F]{4,}|0x.*)$/i.test(word)) continue;
    const reply = await run(box, "hl.is_key_down", word);
    if (reply === "ok" && !names.has(word.toLowerCase())) names.set(word.toLowerCase(), word);
  }
  return [...names.values()].sort();
}

function write(name: string, lines: string[]) {
  const file = new URL(`../../packages/migrate/src/generated/${name}.ts`, import.meta.url);
  const header = "// Written by tooling/generate/option-tables.ts. Do not edit.";
  writeFileSync(file, [header, ...lines, ""].join("\n"));
}

const rows = (specs: Map<string, OptionSpec>) =>
  [...specs].map(([name, spec]) => `    ${JSON.stringify(name)}: ${JSON.stringify(spec)},`);

for (const version of HYPRLAND_VERSIONS) {
  await using box = await startSandbox({ version, dialect: "lua" });
  const enforcesRanges = (await optionAttempt(box, "input:repeat_rate")(FAR_OUT)) !== "ok";
  write(`hyprland-${version}`, [
    'import type { OptionTable } from "../options/spec.ts";\n',
    "export const table: OptionTable = {",
    `  enforcesRanges: ${enforcesRanges},`,
    "  options: {",
    ...rows(await describeOptions(box, enforcesRanges)),
    "  },",
    "  deviceFields: {",
    ...rows(await describeDeviceFields(box)),
    "  },",
    "};",
  ]);
  if (version === HYPRLAND_VERSIONS.at(-1)) {
    const lines = (await keyNames(box)).join(" ").match(/\S.{0,98}(?= |$)/g) ?? [];
    write("key-names", ["export const keyNames: string = `", ...lines, "`;"]);
  }
}

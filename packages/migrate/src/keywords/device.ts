import type { LuaValue } from "@hyprgraft/ipc";
import { typedValue } from "../options/values.ts";
import { giveUp, invalid, notInLua, quoted, Untranslatable } from "../problem.ts";
import type { Section } from "../sections.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";
import { optionTable, own } from "../target.ts";

const HYPRLANG_ONLY = /^(?:eraser_button_(?:mode|override)|pressure_range_(?:min|max))$/;

function deviceField(name: string, text: string, session: Session): [string, LuaValue] {
  const { deviceFields } = optionTable(session.target);
  const field = name.replaceAll("-", "_");
  const spec = own(deviceFields, field);
  if (spec) return [field, typedValue({ ...spec, name, enforced: true }, text, session)];
  if (HYPRLANG_ONLY.test(name)) {
    const hint = `Set input.tablettool.${name}, which holds for every pen.`;
    giveUp(notInLua("unknown-option", `Lua cannot set ${name} for one device`, { hint }));
  }
  const hint = session.suggest(name.replace(/^.*:/, ""), Object.keys(deviceFields));
  return giveUp(
    invalid("unknown-option", `a device has no ${quoted(name)}`, { about: name, hint }),
  );
}

export function translateDevice({ name, fields }: Section, session: Session): Step[] {
  const entries = fields.flatMap(({ name: field, line }) => {
    try {
      return [deviceField(field, line.value, session)];
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      session.dropField(error.problem, line);
      return [];
    }
  });
  return [callStep("hl.device", { name, ...Object.fromEntries(entries) })];
}

import type { Match } from "../matching/choose.ts";
import type { Output, Situation } from "../model.ts";
import type { TemplateFunction } from "../template/builtins.ts";
import { GoMap, GoStruct, type Value } from "../template/values.ts";

const STATE_FUNCTIONS: Record<string, (situation: Situation) => Value> = {
  isOnBattery: ({ power }) => power === "BAT",
  isOnAC: ({ power }) => power === "AC",
  powerState: ({ power }) => power,
  isLidClosed: ({ lid }) => lid === "Closed",
  isLidOpened: ({ lid }) => lid === "Opened",
  lidState: ({ lid }) => lid,
};

export const FUNCTION_NAMES = Object.keys(STATE_FUNCTIONS);

export function templateFunctions(situation: Situation): Record<string, TemplateFunction> {
  return Object.fromEntries(
    Object.entries(STATE_FUNCTIONS).map(([name, read]) => [
      name,
      { arity: [0, 0], call: () => read(situation) },
    ]),
  );
}

/** A monitor chooses its own description, and a line break in it would start a config line. */
export const oneLine = (text: string) => text.replace(/\p{Cc}/gu, " ");

/** No geometry: a template that read it would feed on its own result. */
function monitorValue(monitor: Output, tag = ""): GoStruct {
  return new GoStruct("monitor", {
    Name: oneLine(monitor.name),
    ID: BigInt(monitor.id),
    Description: oneLine(monitor.description),
    Disabled: monitor.disabled ?? false,
    AvailableModes: monitor.availableModes ?? [],
    Mirror: monitor.mirrorOf ?? "",
    CurrentFormat: monitor.currentFormat ?? "",
    DpmsStatus: monitor.dpmsStatus ?? false,
    ActivelyTearing: monitor.activelyTearing ?? false,
    DirectScanoutTo: "directScanoutTo" in monitor ? String(monitor.directScanoutTo) : "",
    Solitary: "solitary" in monitor ? String(monitor.solitary) : "",
    // hyprdynamicmonitors lacks this one, though its examples use it.
    Tag: tag,
  });
}

export function templateData({ profile, situation, assigned }: Match): GoMap {
  const monitors = situation.monitors.map((monitor) => {
    const rule = profile.requiredMonitors[assigned.indexOf(monitor)];
    return { value: monitorValue(monitor, rule?.tag), rule };
  });
  const tagged = monitors.flatMap(({ value, rule }) =>
    rule?.tag === undefined ? [] : [[rule.tag, value] as const],
  );
  return new GoMap(
    Object.entries({
      Monitors: monitors.map(({ value }) => value),
      RequiredMonitors: monitors.filter(({ rule }) => rule).map(({ value }) => value),
      ExtraMonitors: monitors.filter(({ rule }) => !rule).map(({ value }) => value),
      MonitorsByTag: new GoMap(tagged, null),
      PowerState: situation.power,
      LidState: situation.lid,
      ...profile.values,
    }),
  );
}

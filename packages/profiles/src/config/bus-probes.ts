import type { BusProbe } from "../model.ts";
import { type BusSection, LEAVE_EMPTY } from "./schema.ts";

export const UPOWER = "org.freedesktop.UPower";
export const UPOWER_PATH = "/org/freedesktop/UPower";
export const PROPERTIES = "org.freedesktop.DBus.Properties";
const CHANGED = `${PROPERTIES}.PropertiesChanged`;

/** In the bus's own syntax. */
export function matchRule(fields: Record<string, string | undefined>): string {
  return Object.entries({ type: "signal", ...fields })
    .filter(([, value]) => value && value !== LEAVE_EMPTY)
    .map(([key, value]) => `${key}='${value.replaceAll("'", "'\\''")}'`)
    .join(",");
}

function shared(section: BusSection, defaultPath: Record<string, string>) {
  const { dbus_signal_match_rules: given, dbus_query_object: query } = section;
  const rules = given.length > 0 ? given : [{}];
  return {
    matchRules: rules.map(({ object_path, ...rule }) =>
      matchRule({
        interface: PROPERTIES,
        member: "PropertiesChanged",
        ...rule,
        ...(object_path === undefined ? defaultPath : { path: object_path }),
      }),
    ),
    destination: query.destination || UPOWER,
    method: query.method || `${PROPERTIES}.Get`,
  };
}

const argsOr = ({ dbus_query_object: { args } }: BusSection, fallback: string[]) =>
  args.length > 0 ? args.map(({ arg }) => arg) : fallback;

export function powerProbe(section: BusSection): BusProbe {
  return {
    // Which device is the power line is known only later, and may change.
    ...shared(section, { path_namespace: UPOWER_PATH }),
    filters: section.dbus_signal_receive_filters ?? [{ name: CHANGED }],
    path: section.dbus_query_object.path || undefined,
    args: argsOr(section, [`${UPOWER}.Device`, "Online"]),
    expected: section.dbus_query_object.expected_discharging_value || "false",
  };
}

export function lidProbe(section: BusSection): BusProbe {
  return {
    ...shared(section, { path: UPOWER_PATH }),
    filters: section.dbus_signal_receive_filters ?? [{ name: CHANGED, body: "LidIsClosed" }],
    path: section.dbus_query_object.path || UPOWER_PATH,
    args: argsOr(section, [UPOWER, "LidIsClosed"]),
    expected: section.dbus_query_object.expected_lid_closing_value || "true",
  };
}

import { PROPERTIES, UPOWER, UPOWER_PATH } from "../config/bus-probes.ts";
import type { BusProbe } from "../model.ts";
import type { Bus, BusSignal } from "./bus.ts";

const LINE_POWER = "1";

function isVariant(value: unknown): value is { signature: string; value: unknown } {
  return typeof value === "object" && value !== null && "signature" in value && "value" in value;
}

/** Any D-Bus value as text, which is what a filter's `body` is looked for in. */
function asText(value: unknown): string {
  if (isVariant(value)) return asText(value.value);
  if (Array.isArray(value)) return `[${value.map(asText).join(" ")}]`;
  if (typeof value !== "object" || value === null || Buffer.isBuffer(value)) return String(value);
  const pairs = Object.entries(value).map(([key, item]) => `${key}=${asText(item)}`);
  return `{${pairs.join(" ")}}`;
}

export function passesFilters({ filters }: BusProbe, signal: BusSignal): boolean {
  return filters.some(
    ({ name = signal.name, body = "" }) =>
      name === signal.name && asText(signal.body).includes(body),
  );
}

/** Configs give a value as Go prints it (`"on"` with its quotes, `@u 2`), or plainly. */
function isExpected(reply: unknown, expected: string): boolean {
  const text = asText(reply);
  return [text, JSON.stringify(text)].includes(expected.replace(/^@\w /, ""));
}

async function property(bus: Bus, destination: string, path: string, ...body: [string, string]) {
  return asText((await bus.call({ destination, path, method: `${PROPERTIES}.Get`, body })).body[0]);
}

/** The mains adapter if there is one, else every USB-C port that can supply power. */
async function findPowerLines(bus: Bus, destination: string): Promise<string[]> {
  const method = `${UPOWER}.EnumerateDevices`;
  const [devices] = (await bus.call({ destination, path: UPOWER_PATH, method })).body;
  const lines: string[] = [];
  for (const path of Array.isArray(devices) ? devices.map(String) : []) {
    const read = (name: string) =>
      property(bus, destination, path, `${UPOWER}.Device`, name).catch(() => undefined);
    const type = await read("Type");
    // UPower gives each device a type, but other services that speak its interface may not.
    if (type === undefined ? await read("Online") : type === LINE_POWER) lines.push(path);
  }
  const mains = lines.filter((path) => /_(AC|ADP|mains)[^/_]*$/i.test(path));
  return mains.length > 0 ? mains : lines;
}

/** Whether the answer is yes: on battery, or lid closed. */
export async function ask(bus: Bus, probe: BusProbe): Promise<boolean> {
  const { destination, method, args, expected } = probe;
  const paths = probe.path ? [probe.path] : await findPowerLines(bus, destination);
  if (paths.length === 0) {
    return (await property(bus, destination, UPOWER_PATH, UPOWER, "OnBattery")) === "true";
  }
  for (const path of paths) {
    const { body } = await bus.call({ destination, path, method, body: args });
    if (!isExpected(body[0], expected)) return false;
  }
  return true;
}

import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect } from "vitest";
import { scratchFolder } from "../../../../../../tooling/testing/scratch.ts";

/** A config with one plugin, and the text of its section. */
export const configFor = (plugin, section = "") =>
  `[pyprland]\nplugins = ["${plugin}"]\n[${plugin}]\n${section}`;

/**
 * Shell scripts by name, on the PATH of `env`. `record` is always there: each call of it adds its
 * arguments to `calls()`. A script that is `true` records its own name and arguments.
 */
export function fakePrograms(session, scripts = {}) {
  const record = String.raw`printf '%s\036' "$(printf '%s\037' "$@")" >> "${"${0%/*}"}/calls"`;
  const files = Object.entries({ record, ...scripts }).map(([name, script]) => [
    name,
    `#!/bin/sh\n${script === true ? `record ${name} "$@"` : script}\n`,
  ]);
  const folder = scratchFolder(Object.fromEntries(files));
  for (const [name] of files) chmodSync(join(folder, name), 0o755);
  const log = join(folder, "calls");
  const pieces = (text, end) => text.split(end).slice(0, -1);
  return {
    folder,
    env: { PATH: `${folder}:${session.env.PATH}` },
    calls: () =>
      pieces(existsSync(log) ? readFileSync(log, "utf8") : "", "\x1e").map((call) =>
        pieces(call, "\x1f"),
      ),
  };
}

/** A process's arguments, or none once it has ended. */
export function argumentsOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0").slice(1, -1);
  } catch {
    return [];
  }
}

export const isRunning = (pid) => argumentsOf(pid).length > 0;

/** The layers of this namespace that Hyprland shows, by monitor name. */
export async function layersNamed(box, wanted) {
  return Object.entries(await box.query("layers"))
    .flatMap(([monitor, { levels }]) =>
      Object.values(levels)
        .flat()
        .filter(({ namespace, pid }) => namespace === wanted && pid > 0)
        .map(({ pid }) => ({ monitor, pid })),
    )
    .sort((a, b) => a.monitor.localeCompare(b.monitor));
}

/** Answers the real fuzzel with these keys, and waits until it has closed. */
export function useFuzzel(box) {
  // Keys are lost while a client is still binding a keyboard that has only just appeared.
  beforeAll(() => void box.spawn("wtype", ["-s", "3600000"], { stdio: "ignore" }).unref());
  const menus = async () => (await layersNamed(box, "launcher")).map(({ pid }) => pid);
  return async (...keys) => {
    await expect.poll(menus).toHaveLength(1);
    const [pid] = await menus();
    const words = argumentsOf(pid);
    await box.pressKeys(...keys);
    await expect.poll(menus).not.toContain(pid);
    return words;
  };
}

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { type Session, useSandbox } from "../../../../tooling/testing/live.ts";
import { writeFiles } from "../../../../tooling/testing/scratch.ts";
import { migrateConfig } from "../migrate.ts";
import { type Config, filesOf } from "./in-memory.ts";

/** Hyprland would reload at a time of its own choosing, and 0.56 can hang while it draws its error bar. */
const QUIET = "misc:disable_autoreload = true\ndebug:suppress_errors = true";

/** A sandbox for the enclosing suite that takes one hyprlang config after another: as it is, or migrated. */
export function useConfigs({ version, dialect }: Session) {
  const home = mkdtempSync(join(tmpdir(), "hg-migrate-"));
  const main = dialect === "lua" ? "hyprland.lua" : "hyprland.conf";
  const box = useSandbox(async () => {
    writeFiles(home, { [main]: "" });
    return { version, dialect, home, config: join(home, main), logCommands: true };
  });
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  async function reload(): Promise<string[]> {
    await box.request("reload");
    return (await box.query<string[]>("configerrors")).filter(Boolean);
  }

  async function load(config: Config) {
    const files = filesOf(config);

    writeFiles(home, {
      ...files,
      "hyprland.conf": `${QUIET}\n${files["hyprland.conf"]}`,
    });
    const target = version === "0.57" ? version : "0.56";
    const migration = await migrateConfig(join(home, "hyprland.conf"), {
      target,
      env: { HOME: home },
    });
    writeFiles(home, Object.fromEntries(migration.files.map(({ path, text }) => [path, text])));
    return { migration, errors: await reload() };
  }

  /** Hyprland 0.56 cannot report a font weight under Lua, but Lua itself can read it. */
  async function option(name: string): Promise<unknown> {
    if (dialect === "lua" && name.includes("font_weight"))
      return box.request(`repl return hl.get_config("${name}")`);
    const reply = await box.request(`j/getoption ${name}`);
    if (reply.includes('"str"'))
      return (await box.request(`getoption ${name}`)).replace(/\nset: \w+$/, "");
    const { option: _, set: __, ...rest } = JSON.parse(reply);
    const [value] = Object.values(rest);
    return typeof value === "boolean" ? Number(value) : value;
  }

  return { box, home, load, reload, option };
}

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { controlSocketPath, isListening, sendCommand } from "@hyprgraft/pypr-protocol";
import { startSandbox } from "@hyprgraft/sandbox";
import type { ZodType } from "zod";
import { builtins } from "../../apps/daemon/src/builtins.ts";
import { CORE, CoreOptions } from "../../apps/daemon/src/config/schema.ts";
import { HYPRGRAFT } from "../testing/executables.ts";
import { until } from "../testing/until.ts";

export interface DescribedPlugin {
  name: string;
  description: string;
  schema: ZodType | undefined;
  commands: { synopsis: string; description: string }[];
}

// The least with which each starts.
const REQUIRED_OPTIONS = `menubar.command = "true"
gbar.command = "true"
wallpapers = { path = "~", command = "true" }
shortcuts_menu.entries = { nothing = "true" }`;

function commandsIn(doc: string) {
  const section = /^Commands:\n(.*?)(\n\n|$(?!\n))/ms.exec(doc)?.[1] ?? "";
  return [...section.matchAll(/^ {2}(\S.*)\n {6}(.*)/gm)].map(
    ([, synopsis = "", description = ""]) => ({ synopsis, description }),
  );
}

/** A plugin registers its commands as it starts, so they are asked of a daemon that runs it. */
export async function describePlugins(): Promise<DescribedPlugin[]> {
  await using box = await startSandbox({ version: "0.56" });
  const config = join(box.home, "config.toml");
  writeFileSync(config, `pyprland.plugins = []\n${REQUIRED_OPTIONS}`);
  box.spawn(HYPRGRAFT, ["daemon", "--config", config], { stdio: "ignore" });
  await until("the daemon listens", () => isListening(controlSocketPath(box.env)));
  const ask = (line: string) => sendCommand(line, { env: box.env });

  const core = { description: "The daemon's own options and commands.", schema: CoreOptions };
  const plugins: DescribedPlugin[] = [
    { name: CORE, ...core, commands: commandsIn(await ask(`doc ${CORE}`)) },
  ];
  for (const [name, load] of Object.entries(builtins).sort()) {
    const { description = "", config: schema } = (await load()).default;
    await ask(`plugin load ${name}`);
    plugins.push({ name, description, schema, commands: commandsIn(await ask(`doc ${name}`)) });
    await ask(`plugin unload ${name}`);
  }
  return plugins;
}

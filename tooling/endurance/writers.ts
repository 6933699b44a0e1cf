import { join } from "node:path";
import type { Sandbox } from "@hyprgraft/sandbox";
import { runCli } from "../testing/daemon.ts";
import { startDaemon } from "./daemon.ts";

/** One kind of write. `env.HOME` holds its files. */
export interface Writer {
  name: string;
  files: Record<string, string>;
  run(env: Sandbox["env"]): Promise<{ code: number | null; stdout: string; stderr: string }>;
}

const command =
  (line: string): Writer["run"] =>
  (env) =>
    runCli(env, line.split(" "));

/** The daemon does the writing, and must outlive any failure of it. */
const inDaemon =
  (line: string): Writer["run"] =>
  async (env) => {
    const daemon = await startDaemon(env, "--config", join(env.HOME ?? "", "config.toml"));
    const result = await command(line)(env);
    const answers = await daemon.send("version").catch(() => false);
    await daemon.stop();
    if (daemon.child.signalCode === "SIGKILL") return { ...result, code: null };
    if (!answers) throw new Error(`The daemon has ended:\n${daemon.log()}`);
    return result;
  };

const HYPRLANG = {
  "hyprland.conf": "source = ./rules.conf\nwindowrulev2 = float, class:^(calc)$\n",
  "rules.conf": "windowrulev2 = pin, title:^(Player)$\n",
};

const PROFILES = {
  "profiles.toml": `[general]
destination = "$HOME/monitors.conf"
[notifications]
disabled = true
[profiles.laptop]
config_file = "laptop.go.tmpl"
config_file_type = "template"
conditions.required_monitors = [{ name = "eDP-1" }]
`,
  "laptop.go.tmpl": "monitor = eDP-1, preferred, 0x0, 1\n",
};

export const writers: Writer[] = [
  {
    name: "migrate",
    files: { ...HYPRLANG, "lua/hyprland.lua": "-- mine\n" },
    run: command("hyprgraft migrate hyprland.conf --out lua --force"),
  },
  {
    name: "rules upgrade",
    files: HYPRLANG,
    run: command("hyprgraft rules upgrade hyprland.conf --write"),
  },
  {
    name: "profiles freeze",
    files: PROFILES,
    run: command("hyprgraft profiles freeze desk --config profiles.toml"),
  },
  {
    name: "a profile's destination and state file",
    files: { ...PROFILES, "monitors.conf": "# mine\n" },
    run: command("hyprdynamicmonitors run --run-once --config profiles.toml"),
  },
  {
    name: "saved hook settings",
    files: {
      "config.toml": '[pyprland]\nplugins = ["./mine.js"]\n',
      "mine.js":
        'export default { name: "mine", setup: (ctx) => ctx.native.setting({ id: "glow" }) };',
    },
    run: inDaemon("hyprgraft hooks enable glow --save"),
  },
  {
    name: "shell completions",
    files: { "config.toml": "[pyprland]\nplugins = []\n", "pypr.bash": "# mine\n" },
    // With no compositor, so that its socket is not the one of the daemon above.
    run: ({ HYPRLAND_INSTANCE_SIGNATURE: _, ...env }) =>
      inDaemon("pypr compgen bash ~/pypr.bash")({
        ...env,
        XDG_DATA_HOME: env.XDG_RUNTIME_DIR ?? "",
      }),
  },
];

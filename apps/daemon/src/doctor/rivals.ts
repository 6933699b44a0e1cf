import { readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { basename } from "node:path";
import { ProtocolError, sendCommand } from "@hyprgraft/pypr-protocol";
import { type Environment, findProgram } from "@hyprgraft/user-files";
import { type Finding, findingsOn } from "./finding.ts";

const { ok, warning, error } = findingsOn("daemon");
const PATIENCE_MS = 3000;

async function checkSocket(env: Environment): Promise<Finding[]> {
  const ask = (line: string) =>
    sendCommand(line, { env, signal: AbortSignal.timeout(PATIENCE_MS) });
  try {
    const version = await ask("version");
    const ours = version.split("+hyprgraft.")[1];
    if (ours === undefined) {
      const fix = "Stop it with `pypr exit`, and start `hyprgraft daemon` in its place.";
      return [error(`pyprland ${version} is still running`, fix)];
    }
    const plugins: { name: string; error?: string }[] = JSON.parse(await ask("plugin list"));
    const failed = plugins.flatMap(({ name, error: cause }) =>
      cause
        ? [error(`${name} has failed: ${cause}`, `Then run: hyprgraft plugin reload ${name}`)]
        : [],
    );
    return [ok(`hyprgraft ${ours} is running`), ...failed];
  } catch (cause) {
    return cause instanceof ProtocolError && cause.code === "no-daemon"
      ? [
          warning(
            "it is not running",
            "Start `hyprgraft daemon` from Hyprland's config, or with systemd.",
          ),
        ]
      : [
          error(
            "something holds its socket and does not answer",
            "End it, and start `hyprgraft daemon`.",
          ),
        ];
  }
}

function checkPypr(env: Environment): Finding[] {
  const path = findProgram("pypr", env.PATH);
  try {
    if (!path || !/^#!.*python/.test(readFileSync(path, "latin1").slice(0, 200))) return [];
  } catch {
    return [];
  }
  const fix = "Uninstall pyprland, or put npm's bin folder earlier on PATH.";
  return [warning(`${path} is pyprland's: it is slower, and alone it starts pyprland`, fix)];
}

/** The original is a binary of that name, where ours is Node. */
function isOriginalMonitorDaemon(pid: string, env: Environment): boolean {
  try {
    if (statSync(`/proc/${pid}`).uid !== process.getuid?.()) return false;
    if (!basename(readlinkSync(`/proc/${pid}/exe`)).includes("hyprdynamicmonitors")) return false;
    const session = `HYPRLAND_INSTANCE_SIGNATURE=${env.HYPRLAND_INSTANCE_SIGNATURE}`;
    return readFileSync(`/proc/${pid}/environ`, "latin1").split("\0").includes(session);
  } catch {
    return false;
  }
}

/** Who answers at the control socket, and what else would do the daemon's work. */
export async function checkDaemon(env: Environment): Promise<Finding[]> {
  const rivals = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name) && isOriginalMonitorDaemon(name, env))
    .map((pid) =>
      warning(
        `the original hyprdynamicmonitors is still running (process ${pid}), and would set the monitors too`,
        "Remove its autostart line, or run: systemctl --user disable --now hyprdynamicmonitors",
      ),
    );
  return [...(await checkSocket(env)), ...checkPypr(env), ...rivals];
}

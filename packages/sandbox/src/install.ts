import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { findProgram } from "@hyprgraft/user-files";
import { shimPath } from "./assets.ts";
import { unpackDebian } from "./debian/unpack.ts";
import { SandboxError } from "./errors.ts";
import { HYPRLAND_VERSIONS, type HyprlandVersion, type InstallOptions } from "./options.ts";
import { outputOf } from "./programs.ts";

export interface Installation {
  source: "path" | "debian";
  /** Major and minor, such as `0.56`. */
  version: string;
  /** The program that starts Hyprland. */
  hyprland: string;
  /** A PATH that also holds `hyprctl`, `foot`, `grim`, `wtype` and the extra packages' programs. */
  path: string;
}

const DEFAULT_VERSION: HyprlandVersion = "0.56";
const TOOLS = ["foot", "grim", "wtype"];

function fits(version: string, { version: wanted, dialect }: InstallOptions) {
  const minor = Number(version.split(".")[1]);
  return (wanted ? version === wanted : minor >= 55) && (dialect !== "hyprlang" || minor <= 56);
}

function checkOptions(options: InstallOptions) {
  const { version, dialect, packages = [] } = options;
  const refuse = (message: string) => new SandboxError("invalid-option", message);
  if (version !== undefined && !HYPRLAND_VERSIONS.includes(version)) {
    throw refuse(`Unknown version "${version}". Choose from ${HYPRLAND_VERSIONS.join(", ")}.`);
  }
  if (dialect !== undefined && dialect !== "lua" && dialect !== "hyprlang") {
    throw refuse(`Unknown dialect "${dialect}". Choose lua or hyprlang.`);
  }
  if (version && !fits(version, options)) {
    throw refuse(`Hyprland ${version} reads only Lua configs. Choose 0.56 for hyprlang.`);
  }
  const odd = packages.find((name) => !/^[a-z0-9][a-z0-9.+-]*[a-z0-9+]$/.test(name));
  if (odd !== undefined) throw refuse(`${JSON.stringify(odd)} is not a Debian package's name.`);
}

/** Without the shim Hyprland might take a real screen, or run commands that were to be logged. */
async function versionUnderShim(hyprland: string) {
  const env = {
    PATH: process.env.PATH,
    XDG_RUNTIME_DIR: tmpdir(),
    LD_PRELOAD: shimPath(),
    HYPRGRAFT_SANDBOX_PROBE: "1",
  };
  const output = await outputOf(hyprland, ["--version"], { env, timeout: 30_000 }).catch(() => "");
  return /^sandbox shim loaded\n.*?Hyprland v?(\d+\.\d+)/s.exec(output)?.[1];
}

/** Finds a Hyprland that fits, or unpacks one. `startSandbox` does this itself. */
export async function installHyprland(options: InstallOptions = {}): Promise<Installation> {
  checkOptions(options);
  const { packages = [], onProgress = (line) => process.stderr.write(`${line}\n`) } = options;
  const hostPath = process.env.PATH ?? "/usr/bin:/bin";
  const canUnpack = process.arch === "x64" && findProgram("apt-get", hostPath) !== undefined;
  const version = options.version ?? DEFAULT_VERSION;

  const onPath = findProgram("Hyprland", hostPath);
  const found = onPath && (await versionUnderShim(onPath));
  if (onPath && found && fits(found, options)) {
    const path = [hostPath];
    if (canUnpack && ![...TOOLS, ...packages].every((name) => findProgram(name, hostPath))) {
      // Hyprland itself is here, so a missing tool is reported when it is first needed.
      await unpackDebian(version, packages, onProgress).then(
        (bin) => path.push(bin),
        (error: Error) => onProgress(`Could not fetch the sandbox's tools: ${error.message}`),
      );
    }
    return { source: "path", version: found, hyprland: onPath, path: path.join(delimiter) };
  }

  try {
    if (!canUnpack) throw new Error("That takes apt-get on x86-64.");
    const bin = await unpackDebian(version, packages, onProgress);
    const path = `${bin}${delimiter}${hostPath}`;
    return { source: "debian", version, hyprland: join(bin, "Hyprland"), path };
  } catch (cause) {
    const unfit = found ? `is Hyprland ${found}` : "does not start with a preloaded library";
    const here = onPath ? `${onPath} ${unfit}` : "No Hyprland is on PATH";
    const what = [`Hyprland ${version}`, ...packages].join(", ");
    const why = cause instanceof Error ? cause.message : cause;
    const message = `${here}, and ${what} could not be fetched from Debian. ${why}`;
    throw new SandboxError("unavailable", message, { cause });
  }
}

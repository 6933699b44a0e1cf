import { existsSync } from "node:fs";
import { connectHyprland, findHyprlandConfig, type Hyprland, IpcError } from "@hyprgraft/ipc";
import {
  type ClientReply,
  describeWindow,
  explainLayer,
  explainWindow,
  type PropValue,
  readRules,
  type SessionReplies,
  selectWindows,
} from "@hyprgraft/rules";
import { expandPath, printable, readUserBytes } from "@hyprgraft/user-files";
import { CliError, ExitCode } from "../exit.ts";
import { plural, print, printDiagnostics, printJson } from "../output.ts";
import { formatExplanation, type Report } from "./explain-report.ts";

interface Flags {
  config?: string;
  class?: string;
  title?: string;
  initialTitle?: string;
  floating?: boolean;
  xwayland?: boolean;
  layer?: string;
  target?: string;
  modules?: string[];
  json?: boolean;
}

async function readConfig(flags: Flags, session?: Hyprland) {
  const found = flags.config ?? findHyprlandConfig(session);
  if (found === undefined) {
    const hint = "Name it with --config FILE.";
    throw new CliError(ExitCode.environment, "cannot find hyprland.lua or hyprland.conf", hint);
  }
  const path = flags.config === undefined ? found : expandPath(found);
  // A missing config ends the command, where a missing part of it is only reported.
  readUserBytes(path);
  const rules = await readRules(path, {
    version: flags.target ?? session?.version,
    moduleFolders: flags.modules?.map((folder) => expandPath(folder)),
  });
  return { rules, source: { config: path, diagnostics: rules.diagnostics } };
}

/** A described window needs no session, but one that runs knows its config and its version. */
async function connectIfRunning(): Promise<Hyprland | undefined> {
  try {
    return await connectHyprland();
  } catch (error) {
    if (error instanceof IpcError) return undefined;
    throw error;
  }
}

async function explainDescribed(flags: Flags): Promise<Report> {
  await using hyprland = await connectIfRunning();
  const { rules, source } = await readConfig(flags, hyprland);
  const { layer, title, initialTitle, floating, xwayland } = flags;
  if (layer !== undefined) return { ...source, layer, ...(await explainLayer(rules, layer)) };
  const window = { class: flags.class ?? "", title: initialTitle ?? title, floating, xwayland };
  const now = title === undefined ? {} : { title };
  return { ...source, ...(await explainWindow(rules, { window, now })) };
}

async function chooseWindow(session: SessionReplies, selector?: string): Promise<ClientReply> {
  const [first, ...others] = await selectWindows(session, selector ?? "activewindow").catch(
    (error: unknown) => {
      if (!(error instanceof SyntaxError)) throw error;
      throw new CliError(ExitCode.usage, error.message, "Write a selector such as class:foot.");
    },
  );
  if (!first) {
    const open = [...new Set(session.clients.map((client) => `class:${printable(client.class)}`))];
    const choices = open.length > 0 ? `Name one of ${open.join(", ")}, or describe` : "Describe";
    throw new CliError(
      ExitCode.failed,
      selector === undefined ? "no window has the focus" : `no open window fits ${selector}`,
      `${choices} a window with --class and --title.`,
    );
  }
  if (others.length > 0) {
    const rest = others.map(({ address }) => `address:${address}`).join(", ");
    print(
      `This is the first of ${plural(others.length + 1, "window")}. Also: ${rest}`,
      process.stderr,
    );
  }
  return first;
}

async function connect(): Promise<Hyprland> {
  try {
    return await connectHyprland();
  } catch (error) {
    if (!(error instanceof IpcError)) throw error;
    const hint =
      "Run this inside a Hyprland session, or describe a window with --class and --title.";
    throw new CliError(ExitCode.environment, error.message, hint);
  }
}

async function explainOpen(selector: string | undefined, flags: Flags): Promise<Report> {
  await using hyprland = await connect();
  const [clients, monitors, workspaces, cursorpos, activewindow] = await hyprland.queryAll(
    ...(["clients", "monitors", "workspaces", "cursorpos", "activewindow"] as const),
  );
  const { version } = hyprland;
  const session = { version, clients, monitors, workspaces, cursorpos, activewindow };
  const client = await chooseWindow(session, selector);
  const { rules, source } = await readConfig(flags, hyprland);
  // Some props cannot be asked for, and the window may have closed by now.
  const actualProp = (name: string) =>
    hyprland.getProp(client.address, name).catch(() => undefined) as Promise<PropValue | undefined>;
  const explanation = await explainWindow(rules, {
    ...describeWindow(session, client),
    actualProp,
  });
  return { ...source, address: client.address, ...explanation };
}

export async function runExplain(selector: string | undefined, flags: Flags): Promise<void> {
  const { layer, title, initialTitle, floating, xwayland } = flags;
  const given = [flags.class, layer, title, initialTitle, floating, xwayland];
  const isDescribed = given.some((flag) => flag !== undefined);
  if (selector !== undefined && /\.(?:conf|lua)$/.test(selector) && existsSync(selector)) {
    const hint = `To name the config, write --config ${selector}`;
    throw new CliError(ExitCode.usage, `${selector} is a file, not a window selector`, hint);
  }
  if (selector !== undefined && isDescribed) {
    const hint = "A selector finds an open window; --class and --title describe any.";
    throw new CliError(ExitCode.usage, "give a selector or describe a window, not both", hint);
  }
  const report = await (isDescribed ? explainDescribed(flags) : explainOpen(selector, flags));
  if (report.diagnostics.some(({ code }) => code === "limit")) process.exitCode = ExitCode.usage;
  if (flags.json) return printJson(report);
  print(formatExplanation(report));
  if (report.diagnostics.length === 0) return;
  print("\nThe config has problems, so rules may be missing above.\n", process.stderr);
  printDiagnostics(report.diagnostics, process.stderr);
}

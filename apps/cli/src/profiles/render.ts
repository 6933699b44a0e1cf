import { connectHyprland, IpcError } from "@hyprgraft/ipc";
import {
  chooseProfile,
  imagineMatch,
  type Match,
  type ProfilesConfig,
  renderProfile,
  type Situation,
  toLuaText,
} from "@hyprgraft/profiles";
import { didYouMean, encodeText, printable } from "@hyprgraft/user-files";
import { CliError, ExitCode } from "../exit.ts";
import { print, printDiagnostics, printJson } from "../output.ts";
import { openConfig, type ProfilesOptions, supposedSituation } from "./open.ts";

function matchFor(name: string | undefined, config: ProfilesConfig, situation: Situation): Match {
  const { match, verdicts } = chooseProfile(config, situation);
  const named = verdicts.find(({ profile }) => profile.name === name);
  if (named) return imagineMatch(named.profile, situation);
  if (name === undefined && match) return match;
  if (name === undefined) {
    const hint = "Name one, or see why with `hyprgraft profiles status`.";
    throw new CliError(ExitCode.failed, "no profile fits", hint);
  }
  const names = verdicts.map(({ profile }) => profile.name);
  const hint = didYouMean(name, names) ?? `${config.file} has: ${names.join(", ") || "none"}.`;
  throw new CliError(ExitCode.usage, `there is no profile named "${name}"`, hint);
}

export async function render(
  name: string | undefined,
  options: ProfilesOptions & { lua?: boolean },
) {
  const config = await openConfig(options);
  await using hyprland = await connectHyprland().catch((error: unknown) => {
    if (name === undefined || !(error instanceof IpcError)) throw error;
    return undefined;
  });
  const match = matchFor(name, config, await supposedSituation(config, hyprland, options));
  const rendered = renderProfile(match);
  const { text, diagnostics } = options.lua
    ? await toLuaText(rendered, hyprland?.version)
    : { ...rendered, diagnostics: [] };
  if (options.json) {
    const language = options.lua ? "lua" : rendered.language;
    return printJson({ name: match.profile.name, language, text, diagnostics });
  }
  printDiagnostics(diagnostics, process.stderr);
  // In a pipe it is the file, byte for byte.
  if (process.stdout.isTTY) print(printable(text.trimEnd(), { keepLines: true }));
  else process.stdout.on("error", () => {}).write(encodeText({ text }));
}

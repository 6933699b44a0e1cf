import { basename } from "node:path";
import { findProgram } from "@hyprgraft/user-files";
import { type Context, fillShellTemplate, z } from "../../api.ts";

/** Each engine's arguments, in the order of preference. */
const ENGINES = new Map([
  ["fuzzel", "--match-mode=fuzzy -d -p [prompt]"],
  ["tofi", "--prompt-text [prompt]"],
  ["rofi", "-dmenu -i -p [prompt]"],
  ["wofi", "-dmenu -i -p [prompt]"],
  ["bemenu", "-c"],
  ["dmenu", "-i"],
  ["anyrun", "--plugins libstdin.so --show-results-immediately true"],
  ["walker", "-d -k -p [prompt]"],
  ["vicinae", "dmenu --no-quick-look"],
]);
const ENGINE_LIST = [...ENGINES.keys()].join(", ");

export const menuOptions = {
  engine: z
    .string()
    .default("")
    .describe(
      `The menu program. Default: the first that is installed of ${ENGINE_LIST}. Any other that works like dmenu will do.`,
    ),
  parameters: z
    .string()
    .default("")
    .describe("Replaces the engine's arguments. May hold [prompt]."),
};

interface MenuConfig {
  engine: string;
  parameters: string;
}

export const menuPrograms = ({ engine }: MenuConfig) => [engine || [...ENGINES.keys()]];

export function menuCommand(
  { engine, parameters }: MenuConfig,
  prompt: string,
  isInstalled: (program: string) => boolean,
) {
  const program = engine || [...ENGINES.keys()].find(isInstalled);
  if (!program)
    throw new Error(
      `No menu program is installed. Install one of ${ENGINE_LIST}, or set "engine".`,
    );
  const line = `${program} ${parameters || ENGINES.get(basename(program)) || ""}`;
  return fillShellTemplate(line, { prompt: prompt && `${prompt}:  ` });
}

/** A line break would make two choices of one, and engines read other controls as commands. */
const asMenuLine = (text: string) => text.replace(/[^\t\P{Cc}]/gu, " ").trim();

/** Resolves to the choice, to other text if the user typed it, or to nothing if they cancelled. */
export async function askMenu(ctx: Context<MenuConfig>, choices: readonly string[], prompt = "") {
  const command = menuCommand(
    ctx.config,
    prompt,
    (program) => !!findProgram(program, ctx.env.PATH),
  );
  const lines = choices.map(asMenuLine);
  const input = lines.map((line) => `${line}\n`).join("");
  const { code, stdout, stderr, missing } = await ctx.untimed(ctx.run(command, { input }));
  if (missing)
    throw new Error(`The menu program ${missing} was not found. Install it, or change "engine".`);
  // What a program prints as it dies is no answer. Lower codes may come with one, as rofi's do.
  const wasKilled = code === null || code > 128;
  const answer = wasKilled ? "" : stdout.trim();
  // tofi gives accented letters back decomposed.
  const index = lines.findIndex((line) => line.normalize() === answer.normalize());
  if (answer) return choices[index] ?? answer;
  // No exit code tells a cancelled menu from one that could not open.
  if (stderr.trim())
    ctx.log.info(`the menu gave no answer, and said: ${stderr.trim().slice(-500)}`);
  return undefined;
}

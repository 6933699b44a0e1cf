import { CliError, ExitCode } from "./exit.ts";

export interface PyprArguments {
  config?: string;
  debug: boolean;
  logFile?: string;
  /** The command. With none, `pypr` is the daemon. */
  words: string[];
}

/** As pyprland reads them: its two flags may stand anywhere, and any other word is the command's. */
export function parsePyprArguments(args: readonly string[]): PyprArguments {
  const parsed: PyprArguments = { debug: false, words: [] };
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--debug") {
      parsed.debug = true;
      if (rest[0]?.startsWith("-") === false) parsed.logFile = rest.shift();
    } else if (word === "--config") {
      parsed.config = rest.shift();
      if (!parsed.config) throw new CliError(ExitCode.usage, "--config needs a file");
    } else {
      parsed.words.push(word);
    }
  }
  return parsed;
}

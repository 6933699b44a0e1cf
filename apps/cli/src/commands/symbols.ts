import { NativeError, readSymbolTable, type SymbolTable } from "@hyprgraft/hooks-native";
import { findInstance } from "@hyprgraft/ipc";
import type { Command } from "commander";
import { CliError, ExitCode } from "../exit.ts";
import { addExamples } from "../help.ts";
import { printJson, printTable } from "../output.ts";
import { asRegex } from "../symbol-query.ts";

function readTable(file: string | undefined): SymbolTable {
  // This is the image that runs, even when an upgrade has replaced the file.
  const path = file ?? `/proc/${findInstance().pid}/exe`;
  try {
    return readSymbolTable(path);
  } catch (error) {
    if (!(error instanceof NativeError)) throw error;
    const hint = "Name an x86-64 executable or library with --file.";
    throw new CliError(file ? ExitCode.usage : ExitCode.environment, error.message, hint);
  }
}

function run(text: string, { file, json }: { file?: string; json?: boolean }) {
  const pattern = asRegex(text);
  const table = readTable(file);
  let symbols = pattern ? table.find(pattern) : table.search(text);
  try {
    // This knows mangled names too, and its error lists the nearest.
    if (symbols.length === 0) symbols = [table.resolve(pattern ?? text)];
  } catch (error) {
    if (!(error instanceof NativeError)) throw error;
    if (json) printJson([]);
    throw new CliError(ExitCode.failed, error.message);
  }
  symbols.sort((a, b) => a.signature.length - b.signature.length || a.offset - b.offset);
  if (json) return printJson(symbols.map(({ address: _, ...symbol }) => symbol));
  printTable(
    ["OFFSET", "SIZE", "KIND", "SIGNATURE"],
    symbols.map((one) => [`0x${one.offset.toString(16)}`, `${one.size}`, one.kind, one.signature]),
  );
}

export function define(command: Command): void {
  command
    .description("Search the running Hyprland's functions and variables. It needs no daemon.")
    .argument("<text>", "part of a name in any case, or a /regular expression/")
    .option("--file <file>", "search this executable or library instead")
    .option("--json", "print them as JSON, with mangled names")
    .action(run);
  addExamples(
    command,
    "hyprgraft symbols rounding",
    "hyprgraft symbols '/Renderer::render\\w+\\(/'",
  );
}

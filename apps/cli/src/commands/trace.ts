import type { TraceBatch, TracedCall, TraceRequest, TraceStart } from "@hyprgraft/daemon";
import { printable } from "@hyprgraft/user-files";
import { type Command, InvalidArgumentError } from "commander";
import { askDaemon } from "../ask-daemon.ts";
import { addExamples } from "../help.ts";
import { colorsFor, plural, print } from "../output.ts";
import { shortSignature } from "../short-signature.ts";
import { asRegex } from "../symbol-query.ts";

interface Options {
  signature?: string;
  module?: string;
  count?: number;
  json?: boolean;
}

function positive(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1.");
}

function line({ ms, args, caller }: TracedCall): string {
  const shown = args.map((arg) => (/^0x[0-9a-f]+$/.test(`${arg}`) ? arg : JSON.stringify(arg)));
  const from = colorsFor().dim(printable(`from ${shortSignature(caller)}`));
  return `${(ms / 1000).toFixed(3).padStart(8)}  (${printable(shown.join(", "))})  ${from}`;
}

async function run(symbol: string, { signature, module, count = Infinity, json }: Options) {
  const pattern = asRegex(symbol);
  const request: TraceRequest = {
    symbol: pattern?.source ?? symbol,
    isRegex: pattern !== undefined,
    module,
    signature,
  };
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopping.abort());
  process.stdout.on("error", () => stopping.abort());
  const note = (text: string) => print(printable(text), process.stderr);

  const encoded = encodeURIComponent(JSON.stringify(request));
  const { id, location }: TraceStart = JSON.parse(
    await askDaemon(["hooks", "trace", "start", encoded]),
  );
  note(`Tracing ${location}. Ctrl+C ends it.`);
  let [shown, dropped, readAs] = [0, 0, signature];
  try {
    while (shown < count && !stopping.signal.aborted) {
      const batch: TraceBatch = JSON.parse(
        await askDaemon(["hooks", "trace", "read", id], stopping.signal),
      );
      const calls = batch.calls.slice(0, count - shown);
      if (calls.length === 0) continue;
      if (batch.signature !== readAs) note(`Guessed: --signature '${batch.signature}'`);
      print(calls.map((call) => (json ? JSON.stringify(call) : line(call))).join("\n"));
      [shown, dropped, readAs] = [shown + calls.length, batch.dropped, batch.signature];
    }
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
  } finally {
    await askDaemon(["hooks", "trace", "stop", id]).catch(() => {});
  }
  if (dropped > 0) note(`${plural(dropped, "call")} came too fast to show.`);
  if (shown === 0) note("No call was seen. The compiler may have inlined it in its callers.");
}

export function define(command: Command): void {
  command
    .description("Print each call of a function in the running Hyprland, which never waits for it.")
    .argument("<symbol>", "a name, a whole signature, or a /regular expression/")
    .option("--signature <prototype>", "how to read the arguments; guessed by default")
    .option("--module <name>", "look in this library, not in Hyprland itself")
    .option("--count <n>", "stop after this many calls", positive)
    .option("--json", "print each call as one line of JSON")
    .action(run);
  addExamples(
    command,
    "hyprgraft trace CFocusState::rawWindowFocus",
    "hyprgraft trace IHyprRenderer::renderMonitor --count 10",
  );
}

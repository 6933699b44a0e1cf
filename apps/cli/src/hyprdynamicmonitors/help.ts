import { COMMANDS, type CommandName, flagsOf, specOf } from "./arguments.ts";

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function helpText(command: CommandName | undefined): string {
  const { summary, example, argument } = specOf(command ?? "run");
  const flags = Object.entries(flagsOf(command ?? "run")).map(
    ([name, { short, value, help }]): [string, string] => [
      [short && `-${short},`, `--${name}`, value].filter(Boolean).join(" "),
      help,
    ],
  );
  const commands = Object.entries(COMMANDS).map(([name, spec]): [string, string] => [
    name,
    spec.summary,
  ]);
  const usage = ["hyprdynamicmonitors", command ?? "[command]", argument, "[flags]"];
  return [
    command ? summary : "Switch between monitor profiles as screens, power and the lid change.",
    `Usage:\n  ${usage.filter(Boolean).join(" ")}`,
    ...(command ? [] : [`Commands:\n${table(commands)}`]),
    `Flags (with one dash or two):\n${table(flags)}`,
    `Example:\n  hyprdynamicmonitors ${example}`,
  ].join("\n\n");
}

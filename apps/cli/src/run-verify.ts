import type { Migration } from "@hyprgraft/migrate";
import {
  type Aspect,
  type Difference,
  type Verification,
  verifyMigration,
} from "@hyprgraft/migrate/verify";
import { SandboxError, startSandbox } from "@hyprgraft/sandbox";
import { printable } from "@hyprgraft/user-files";
import { CliError, ExitCode } from "./exit.ts";
import { colorsFor, plural, print, printTable } from "./output.ts";

const LONGEST_VALUE = 300;

export async function runVerify(
  oldFile: string,
  newFile: string,
  { target, findings }: Migration,
): Promise<Verification> {
  const onProgress = (message: string) => print(`${message}...`, process.stderr);
  try {
    const verification = await verifyMigration(oldFile, newFile, {
      launch: startSandbox,
      target,
      findings,
      onProgress,
    });
    if (!verification.passed) process.exitCode = ExitCode.failed;
    return verification;
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    const isMissing = error.code === "unavailable";
    const advice = isMissing
      ? "Verifying needs Hyprland 0.55 or 0.56, and the target. With only 0.56, use --target 0.56."
      : "To try again, add --force.";
    const exitCode = isMissing ? ExitCode.environment : ExitCode.failed;
    throw new CliError(exitCode, error.message, `The Lua is written, but not verified. ${advice}`);
  }
}

function differenceLines({ name }: Aspect, difference: Difference): string[] {
  const { subject, before, after, file, line, expected } = difference;
  const { dim, red, green } = colorsFor();
  const value = (text = "(none)") =>
    printable(text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text || '""');
  return [
    `  ${name}: ${value(subject)}${file ? dim(printable(`  ${file}:${line}`)) : ""}`,
    red(`    old: ${value(before)}`),
    green(`    new: ${value(after)}`),
    ...(expected ? [`    why: ${printable(expected)}`] : []),
  ];
}

export function printVerification({ passed, versions, aspects, notes }: Verification): void {
  const { bold, red, green } = colorsFor();
  const having = ({ differences }: Aspect, isExpected: boolean) =>
    differences.filter(({ expected }) => Boolean(expected) === isExpected);
  const total = (isExpected: boolean) =>
    aspects.flatMap((aspect) => having(aspect, isExpected)).length;
  for (const isExpected of [true, false]) {
    const lines = aspects.flatMap((aspect) =>
      having(aspect, isExpected).flatMap((each) => differenceLines(aspect, each)),
    );
    const heading = isExpected ? "Differences with a known cause" : "Unexpected differences";
    if (lines.length > 0) print(["", bold(heading), ...lines].join("\n"));
  }
  print();
  printTable(
    ["Compared", "Same", "Known cause", "Unexpected"],
    aspects.map((aspect) =>
      [aspect.name, aspect.same, having(aspect, true).length, having(aspect, false).length].map(
        String,
      ),
    ),
  );
  print(["", ...notes].join("\n"));
  const sides = `the old config on Hyprland ${versions.before} and the Lua on ${versions.after}`;
  print(
    passed
      ? bold(
          green(`Verified: no ${total(true) > 0 ? "unexpected " : ""}difference between ${sides}.`),
        )
      : bold(
          red(`Not verified: ${plural(total(false), "unexpected difference")} between ${sides}.`),
        ),
  );
}

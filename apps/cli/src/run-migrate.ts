import {
  type MigrateOptions,
  type Migration,
  migrateConfig,
  OverwriteError,
  writeMigration,
} from "@hyprgraft/migrate";
import { CliError, ExitCode } from "./exit.ts";
import { printMigration } from "./migrate-report.ts";
import { printDiagnostics, printJson } from "./output.ts";

interface Flags extends Pick<MigrateOptions, "target" | "describeBinds"> {
  out: string;
  force?: boolean;
  verify?: boolean;
  json?: boolean;
}

function write(migration: Migration, { out, force }: Flags) {
  try {
    return writeMigration(migration, out, { force });
  } catch (error) {
    if (!(error instanceof OverwriteError)) throw error;
    const hint = error.forceable
      ? "Nothing was written. Choose another --out, or add --force, which keeps a backup."
      : "Nothing was written. Choose another --out.";
    throw new CliError(ExitCode.usage, error.message, hint);
  }
}

export async function runMigrate(file: string, flags: Flags): Promise<void> {
  const { target, describeBinds, json } = flags;
  const migration = await migrateConfig(file, { target, describeBinds });
  if (migration.errors.length > 0) {
    process.exitCode = ExitCode.usage;
    return json ? printJson(migration) : printDiagnostics(migration.errors, process.stderr);
  }
  const written = write(migration, flags);
  if (!json) printMigration(migration, written);
  if (!flags.verify) return json ? printJson({ ...migration, files: written }) : undefined;

  const { printVerification, runVerify } = await import("./run-verify.ts");
  const verification = await runVerify(file, written[0]?.path ?? "", migration);
  if (json) printJson({ ...migration, files: written, verification });
  else printVerification(verification);
}

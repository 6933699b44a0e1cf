import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { agentPath } from "../agent-file.ts";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const run = promisify(execFile);

/** Builds fixtures/subject.cpp, once for each set of flags. */
export async function buildSubject(...flags: string[]): Promise<string> {
  const source = here("../fixtures/subject.cpp");
  const hash = createHash("sha256").update(readFileSync(source)).update(flags.join(" "));
  const folder = here(`../../node_modules/.cache/${hash.digest("hex").slice(0, 12)}`);
  const program = join(folder, "subject");
  if (existsSync(program)) return program;
  mkdirSync(folder, { recursive: true });
  const draft = `${program}.${process.pid}`;
  const strict = ["-Wall", "-Wextra", "-Werror", "-pthread", "-rdynamic"];
  await run("g++", [...strict, ...flags, source, "-o", draft]);
  renameSync(draft, program);
  return program;
}

export type Subject = Awaited<ReturnType<typeof startSubject>>;

export async function startSubject(program: string, env: Record<string, string> = {}) {
  const runtimeDir = mkdtempSync(join(tmpdir(), "hg-"));
  const child = spawn(program, {
    env: { LD_PRELOAD: agentPath, XDG_RUNTIME_DIR: runtimeDir, ...env },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function nextLine(): Promise<string> {
    const { value, done } = await lines.next();
    if (done) throw new Error(`The subject ended: ${await exited}`);
    return value;
  }
  await nextLine();
  return {
    pid: child.pid ?? 0,
    runtimeDir,
    ask(line: string) {
      child.stdin.write(`${line}\n`);
      return nextLine();
    },
    async stop() {
      child.kill("SIGKILL");
      await exited;
      rmSync(runtimeDir, { recursive: true, force: true });
    },
  };
}

import { execFile } from "node:child_process";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";

const PATIENCE_MS = 60_000;

/** Where the tour plays: a home folder, the executables to use, and a place to print. */
export class Stage {
  constructor(
    readonly home: string,
    readonly bin: string,
    readonly print: (line: string) => void,
  ) {}

  step(title: string): void {
    this.print(`\n${title}`);
  }

  /** Shows and runs one of the tour's own shell lines. Returns its output. */
  async run(line: string, env: NodeJS.ProcessEnv): Promise<string> {
    this.print(`  $ ${line}`);
    const { stdout } = await promisify(execFile)("/bin/sh", ["-c", line], { env, cwd: this.home });
    const output = stdout.trimEnd().replaceAll(this.home, "~");
    if (output) this.print(output.replace(/^(?=.)/gm, "    "));
    return output;
  }

  /** Waits until `report` has something to tell, and prints it. */
  async observe(what: string, report: () => Promise<string | undefined | false>): Promise<void> {
    for (
      const start = performance.now();
      performance.now() - start < PATIENCE_MS;
      await delay(20)
    ) {
      const text = await report();
      if (text) return this.print(`  ${text}`);
    }
    throw new Error(`The tour waited in vain until ${what}.`);
  }
}

import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { connectHyprland } from "@hyprgraft/ipc";
import type { Sandbox } from "@hyprgraft/sandbox";
import { writeFiles } from "../testing/scratch.ts";
import { checkNoneStranded } from "./checks.ts";
import { CONFIG, startDaemon } from "./daemon.ts";
import { type Disk, type Fault, makeDisk } from "./hindrances.ts";
import type { Scenario } from "./scenario.ts";
import { type Writer, writers } from "./writers.ts";

type Contents = Record<string, string>;

const MOST_STEPS = 100;
const CAUSES = { full: /space|disk is full/i, "read-only": /read-only/i };
const isTemporary = (name: string) => /\.hyprgraft-\d+$/.test(name);

function contentsOf(folder: string): Contents {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

function refill(folder: string, files: Contents) {
  for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
  writeFiles(folder, files);
}

function checkWhole(found: Contents, before: Contents, after: Contents) {
  for (const [name, text] of Object.entries(found)) {
    const isWhole = text === before[name] || text === after[name];
    assert.ok(isWhole || isTemporary(name), `${name} is torn: ${JSON.stringify(text)}`);
  }
  for (const [name, text] of Object.entries(before)) {
    const isKept = found[name] === text || (name in found && found[`${name}.bak`] === text);
    assert.ok(isKept, `What ${name} held is lost.`);
  }
}

/** Strikes at each step in turn, until the writer gets through. Returns how often it struck. */
async function sweep(box: Sandbox, disk: Disk, writer: Writer, fault: Fault) {
  const { folder } = disk;
  const env = { ...box.env, HOME: folder, XDG_CACHE_HOME: join(box.home, ".cache") };
  refill(folder, writer.files);
  const undisturbed = await writer.run(env);
  assert.equal(undisturbed.code, 0, undisturbed.stderr);
  const wanted = contentsOf(folder);

  for (let step = 0; step < MOST_STEPS; step++) {
    refill(folder, writer.files);
    const hindered = { ...env, ...disk.hinder(fault, step) };
    const { code, stdout, stderr } = await writer.run(hindered).finally(disk.relent);
    const found = contentsOf(folder);
    checkWhole(found, writer.files, wanted);
    if (code === 0) {
      assert.ok(step > 0, "It claims success, though it could write nothing.");
      return step;
    }
    if (fault === "kill") assert.equal(code, null, stderr);
    else {
      assert.match(stdout + stderr, CAUSES[fault]);
      assert.doesNotMatch(stderr, /^\s+at /m);
      assert.deepEqual(Object.keys(found).filter(isTemporary), []);
    }
    const again = await writer.run(env);
    assert.equal(again.code, 0, `After step ${step}, a second try fails: ${again.stderr}`);
    const isSpareBackup = (name: string) => name.endsWith(".bak") && !(name in wanted);
    const finished = Object.entries(contentsOf(folder)).filter(([name]) => !isSpareBackup(name));
    assert.deepEqual(Object.fromEntries(finished), wanted);
    if (fault === "read-only") return 1;
  }
  throw new Error(`It has not finished after ${MOST_STEPS} steps.`);
}

/** Shows that the sweep can fail: a write in place must come out torn. */
async function checkControl(box: Sandbox, disk: Disk) {
  const script = "fs.writeFileSync(path.resolve('file'), 'new text')";
  const run: Writer["run"] = (env) =>
    box.run(process.execPath, ["-e", script], { env, cwd: env.HOME });
  const careless = { name: "control", files: { file: "old text" }, run };
  await assert.rejects(sweep(box, disk, careless, "kill"), /file is torn/);
}

async function checkDaemonRuns(box: Sandbox, disk: Disk, fault: Fault) {
  refill(disk.folder, { "config.toml": CONFIG });
  const env = { ...box.env, HOME: disk.folder, ...disk.hinder(fault, 0) };
  const log = fault === "full" ? ["--log-file", join(disk.folder, "log")] : [];
  try {
    const daemon = await startDaemon(env, "--config", join(disk.folder, "config.toml"), ...log);
    assert.ok(!daemon.hasEnded(), `The daemon does not start:\n${daemon.log()}`);
    await daemon.send("reload");
    await checkNoneStranded(daemon, await connectHyprland({ env }));
    await daemon.stop();
  } finally {
    disk.relent();
  }
}

const underFault = (fault: Fault) => async (box: Sandbox) => {
  const strike = (writer: Writer) =>
    sweep(box, makeDisk(), writer, fault).then(
      (strikes) => ({ failed: false, text: `${writer.name} ${strikes}` }),
      (error: Error) => ({ failed: true, text: `${writer.name}: ${error.message}` }),
    );
  const results = await Promise.all(writers.map(strike));
  const failures = results.filter(({ failed }) => failed);
  assert.ok(failures.length === 0, failures.map(({ text }) => `\n${text}`).join(""));
  const disk = makeDisk();
  await (fault === "kill" ? checkControl(box, disk) : checkDaemonRuns(box, disk, fault));
  return `by ${disk.method(fault)}; strikes: ${results.map(({ text }) => text).join(", ")}`;
};

export const diskScenarios: Scenario[] = [
  { name: "killed-writes", run: underFault("kill") },
  { name: "full-disk", run: underFault("full") },
  { name: "read-only", run: underFault("read-only") },
];

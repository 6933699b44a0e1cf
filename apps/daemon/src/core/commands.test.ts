import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { controlSocketPath, sendCommand } from "@hyprgraft/pypr-protocol";
import { expect, onTestFinished, test } from "vitest";
import {
  runCli,
  standaloneEnv,
  startCli,
  startTestDaemon,
} from "../../../../tooling/testing/daemon.ts";

const greeter = readFileSync(new URL("../fixtures/greeter.ts", import.meta.url), "utf8");
const config = '[pyprland]\nplugins = ["./greeter.ts"]\n[greeter]\nword = "hi"\n';
const start = () =>
  startTestDaemon({ env: standaloneEnv() }, { config, files: { "greeter.ts": greeter } });

test("help and doc come from the commands and the schema", async () => {
  const { send } = await start();
  expect(await send("help")).toMatch(/greeter:\n.*fail +Throw\.\n.*greet +Say it\./);
  await expect(send("help greeet")).rejects.toThrow('Did you mean "greet"?');
  expect(await send("doc greeter")).toContain("times (integer, default 1)\n      How often");
  expect(await send("doc greeter loud")).toBe(await send("doc greeter.loud"));
  await expect(send("doc greeter.tims")).rejects.toThrow('Did you mean "times"?');
});

test("set changes an option by its type, until the next reload", async () => {
  const { send } = await start();
  expect(await send("get greeter.loud")).toBe("False");
  expect(await send("set greeter.loud yes")).toBe("greeter.loud = True");
  expect(await send("set greeter.times 2")).toBe("greeter.times = 2");
  await send("set greeter.friends a, b");
  expect(await send("greet")).toBe("hihi");
  await expect(send("set greeter.times 0")).rejects.toThrow(/times/);
  await expect(send("set greeter.tims 1")).rejects.toThrow('Did you mean "times"?');
  expect(await send("set greeter.word none")).toBe("greeter.word unset");
  expect(JSON.parse(await send("dumpjson")).greeter).toEqual({
    loud: true,
    times: 2,
    friends: ["a", "b"],
  });
  await send("reload");
  expect(await send("greet")).toBe("hi");
});

test("bash completes commands, their words and options", async () => {
  const daemon = await start();
  await daemon.send("compgen bash default");
  const script = join(daemon.env.HOME, ".local/share/bash-completion/completions/pypr");
  const complete = (...words) => {
    const call = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _pypr';
    const args = ["-c", `${call}; echo "\${COMPREPLY[@]}"`, script, "pypr", ...words];
    return execFileSync("bash", args, { encoding: "utf8" }).trim();
  };
  expect(complete("gr")).toBe("greet");
  expect(complete("greet", "")).toBe("alice bob");
  expect(complete("set", "greeter.t")).toBe("greeter.times");
});

test("pypr exits as pyprland's does", async () => {
  const daemon = await start();
  expect(await daemon.pypr("greet")).toEqual({ code: 0, stdout: "hi\n", stderr: "" });
  expect(await daemon.pypr("fail")).toMatchObject({
    code: 4,
    stderr: expect.stringMatching(/^Error: greeter::run_fail: on purpose.*greeter\.ts:17/),
  });
  expect(await daemon.pypr("nope")).toMatchObject({
    code: 4,
    stderr: expect.stringContaining('Unknown command "nope". Try "help"'),
  });
  expect((await daemon.pypr("exit")).code).toBe(0);
  expect(await daemon.exited).toBe(0);
  expect(existsSync(controlSocketPath(daemon.env))).toBe(false);
  expect((await daemon.pypr("greet")).code).toBe(3);
});

test("edit runs the editor on the config, then reloads", async () => {
  const daemon = await start();
  const env = { ...daemon.env, EDITOR: "sed -i s/hi/ho/" };
  expect((await runCli(env, ["pypr", "--config", daemon.configPath, "edit"])).code).toBe(0);
  expect(await daemon.send("greet")).toBe("ho");
});

test.each([
  { given: "no config", text: undefined, code: 2, says: "pypr/config.toml" },
  { given: "no plugin list", text: "[other]", code: 1, says: "plugins is missing" },
  { given: "bad TOML", text: "[pyprland\n", code: 1, says: "config.toml:1:" },
  { given: "a Python plugin", text: '[pyprland]\nplugins = ["a.b"]', code: 0, says: "Python" },
  { given: "a plugin file", text: '[pyprland]\nplugins = ["~/p.ts"]', code: 0, says: "is valid" },
])("validate with $given exits $code, and runs nothing", async ({ text, code, says }) => {
  const files = { "p.ts": "process.exit(9)", ...(text && { ".config/pypr/config.toml": text }) };
  for (const program of ["pypr", "hyprgraft"]) {
    const result = await runCli(standaloneEnv(files), [program, "validate"]);
    expect([result.code, result.stdout + result.stderr]).toEqual([
      code,
      expect.stringContaining(says),
    ]);
  }
});

test("while a plugin is slow to start, its command waits and the others answer", async () => {
  const env = standaloneEnv({
    "slow.ts": `import { existsSync } from "node:fs";
      export default { name: "slow", async setup(ctx) {
        while (!existsSync("go")) await new Promise((wake) => setTimeout(wake, 10));
        ctx.command("late", { description: "" }, () => "here");
      } };`,
  });
  const { child } = startCli(env, ["hyprgraft", "daemon", "--plugin", "slow.ts"]);
  onTestFinished(() => void child.kill());
  await expect.poll(() => sendCommand("version", { env })).toContain("hyprgraft");
  const late = sendCommand("late", { env });
  await sendCommand("version", { env });
  writeFileSync(join(env.HOME, "go"), "");
  expect(await late).toBe("here");
});

test("doc heads a plugin that has no description with its name alone", async () => {
  const files = { "bare.ts": 'export default { name: "bare", setup() {} };' };
  const args = ["--plugin", "bare.ts"];
  const { send } = await startTestDaemon({ env: standaloneEnv() }, { files, args });
  expect(await send("doc bare")).toBe("bare");
});

import { chmodSync, copyFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "@hyprgraft/pypr-protocol";
import { expect, onTestFinished, test } from "vitest";
import { runCli, standaloneEnv, startTestDaemon } from "../../../../tooling/testing/daemon.ts";
import { describeLive, HYPRLANG_56, LUA_57, useSandbox } from "../../../../tooling/testing/live.ts";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { firstProgram } from "./programs.ts";

const CONFIG = ".config/pypr/config.toml";
const pad = (command) =>
  `[pyprland]\nplugins = ["scratchpads"]\n[scratchpads.a]\nlazy = true\nclass = "a"\ncommand = "${command}"`;

async function doctor(env) {
  const { code, stdout } = await runCli(env, ["hyprgraft", "doctor", "--json"]);
  const findings = JSON.parse(stdout);
  const faults = findings.filter(({ status }) => status !== "ok");
  expect(faults.filter(({ fix }) => !fix)).toEqual([]);
  return {
    code,
    findings,
    faults: faults.map((one) => `${one.status} ${one.subject}: ${one.message}`),
  };
}

test.each([
  ["kitty --class a", "kitty"],
  ["[float; size 9 9] env A=1 exec ~/bin/x -y", "~/bin/x"],
  ["$TERMINAL -e top", undefined],
  ["cd /tmp && foot", undefined],
])("the program of `%s` is %s", (line, program) => {
  expect(firstProgram(line)).toBe(program);
});

test("with nothing set up it warns, and with a dead session it fails", async () => {
  const { code, faults } = await doctor(standaloneEnv());
  expect([code, faults.map((text) => text.split(":")[0])]).toEqual([
    0,
    ["warning session", "warning configs", "warning daemon"],
  ]);
  const stale = await doctor({
    ...standaloneEnv(),
    HYPRLAND_INSTANCE_SIGNATURE: "gone",
    XDG_RUNTIME_DIR: scratchFolder(),
  });
  expect([stale.code, stale.faults[0]]).toEqual([2, expect.stringMatching(/^error session/)]);
});

describeLive("doctor", LUA_57, (session) => {
  const box = useSandbox(session);

  test("finds no fault in a set-up that works", async () => {
    await startTestDaemon(box);
    const { code, findings, faults } = await doctor({
      ...box.env,
      HOME: scratchFolder({ [CONFIG]: pad("foot") }),
    });
    expect([code, faults]).toEqual([0, []]);
    expect(findings.map(({ subject }) => subject)).toEqual([
      "session",
      "dialect",
      "configs",
      "programs",
      "daemon",
      "native",
    ]);
  });

  test("names a typo, a missing program, and the originals that still run", async () => {
    const HOME = scratchFolder({
      [CONFIG]: `${pad("nonesuch -x")}\nszie = ""`,
      pypr: "#!/usr/bin/python3\n",
    });
    chmodSync(join(HOME, "pypr"), 0o755);
    copyFileSync("/bin/sleep", join(HOME, "hyprdynamicmonitors"));
    const original = box.spawn(join(HOME, "hyprdynamicmonitors"), ["600"]);
    const pyprland = await serve(() => "3.4.3", { env: box.env });
    onTestFinished(() => Promise.all([original.kill(), pyprland.close()]));

    const { code, faults } = await doctor({ ...box.env, HOME, PATH: `${HOME}:${box.env.PATH}` });
    expect(code).toBe(2);
    expect(faults).toEqual(
      [
        /config\.toml:7:1.*szie/,
        /needs nonesuch/,
        /pyprland 3\.4\.3 is still/,
        /pypr is pyprland's/,
        /original hyprdynamicmonitors/,
      ].map((text) => expect.stringMatching(text)),
    );
  });
});

describeLive("doctor", HYPRLANG_56, (session) => {
  const box = useSandbox({ ...session, extraConfig: "general:nonsense = 1" });

  test("points a hyprlang user to migrate, and passes on Hyprland's own errors", async () => {
    const { findings } = await doctor(box.env);
    expect(findings.filter(({ subject }) => subject === "dialect")).toMatchObject([
      { fix: expect.stringContaining("hyprgraft migrate") },
      { message: expect.stringContaining("general:nonsense") },
    ]);
  });
});

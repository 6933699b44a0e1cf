import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { agentPath } from "@hyprgraft/hooks-native";
import { describe, expect, onTestFinished, test } from "vitest";
import { runCli, startCli } from "../../../../tooling/testing/daemon.ts";
import { describeLive, LUA_56, useSandbox } from "../../../../tooling/testing/live.ts";
import { drawnSession, hookRow, isPatched, listHooks, useDaemon } from "./testing/session.ts";

/** A hook on the request handler, whose effect any request shows. */
const onRequest = (
  name,
  more = "",
) => `{ name: "${name}", symbol: "CHyprCtl::getReply", deadlineMs: 5000,
  signature: "std::string (void *self, std::string request)",
  when: { argument: "request", like: ["echo*"] }, ${more} }`;
const tagging = (name, more) =>
  `ctx.native.replace(${onRequest(name, more)}, (original) => original().replace("unknown request", "") + "${name}");`;

describeLive("ctx.native", LUA_56, (session) => {
  const box = useSandbox(drawnSession(session));
  const daemon = useDaemon(box);
  const tags = async () => (await box.request("echo")).replace("unknown request", "");
  const settingsFile = (text) => {
    daemon.write({ "plugins/config.toml": text });
    onTestFinished(() => rmSync(join(daemon.folder, "plugins/config.toml"), { force: true }));
  };
  const changes = `const changes = [];
    ctx.native.onSettingChange((id, value) => changes.push(id + "=" + value));
    ctx.command("changes", { description: "" }, () => changes.join(" "));`;

  describe("settings", () => {
    test("one declared in code drives several hooks, live, and outlasts a reload", async () => {
      await daemon.loadSource(
        `${changes}
        ${tagging("a", 'setting: "both"')} ${tagging("b", 'setting: "both"')} ${tagging("c")}
        ctx.native.setting({ id: "both", name: "A and B", description: "Two.", default: false });`,
        "pair",
      );
      expect(await tags()).toBe("c");
      expect(await daemon.hyprgraft("hooks", "enable", "both")).toMatchObject({
        code: 0,
        stdout: "pair/both is on.\n",
      });
      expect(await tags()).toBe("cba");
      await daemon.send("hooks disable hook::a");
      await daemon.send("hooks disable c");
      expect(await tags()).toBe("b");
      expect(await daemon.send("changes")).toBe("both=true hook::a=false hook::c=false");
      await daemon.send("plugin reload pair");
      expect(await tags()).toBe("b");
      expect((await listHooks(daemon)).settings).toEqual([
        {
          owner: "pair",
          id: "both",
          name: "A and B",
          description: "Two.",
          default: false,
          value: true,
        },
      ]);
    });

    test("one in config.toml follows the file, and a mistake there changes nothing", async () => {
      const declared = (value) => `[[setting]]\nname = "A"\nid = "hook::a"\ndefault = ${value}\n`;
      settingsFile(declared(false));
      await daemon.loadSource(`${changes} ${tagging("a")}`);
      expect(await tags()).toBe("");
      settingsFile(declared(true));
      await expect.poll(tags).toBe("a");
      settingsFile(declared('"maybe"'));
      await expect.poll(daemon.log).toMatch(/config\.toml:4:\d+/);
      expect([await tags(), await daemon.send("changes")]).toEqual(["a", "hook::a=true"]);
    });

    test("--save writes the choice down, and the default takes it back", async () => {
      const saved = () =>
        JSON.parse(
          readFileSync(
            join(box.env.XDG_STATE_HOME ?? join(box.home, ".local/state"), "hyprgraft/hooks.json"),
            "utf8",
          ),
        );
      await daemon.loadSource(tagging("a"));
      await daemon.send("hooks disable a --save");
      expect(saved()).toEqual({ version: 1, choices: { "mine/hook::a": false } });
      await daemon.send("hooks enable a --save");
      expect(saved().choices).toEqual({});
    });

    test("an id that is mistyped or shared gets a next step", async () => {
      await daemon.loadSource(tagging("tag"), "one");
      await daemon.loadSource(tagging("tag"), "two");
      await expect(daemon.send("hooks disable hook::tga")).rejects.toThrow(
        'Did you mean "hook::tag"?',
      );
      await expect(daemon.send("hooks disable hook::tag")).rejects.toThrow(
        "one/hook::tag or two/hook::tag",
      );
      expect(await tags()).toBe("tagtag");
    });
  });

  test("a hook that cannot be placed shows its real error, and the rest of its plugin runs", async () => {
    const reply = await daemon.loadSource(`${tagging("a")} ${tagging("b", 'setting: "nothing"')}
      ctx.native.constant({ name: "typo", symbol: "CWindow::ruonding", signature: "float ()" }, 0);`);
    expect(reply).toMatch(/hook::b failed: There is no setting "nothing"/);
    expect(reply).toMatch(/hook::typo failed: No symbol.*\n.*CWindow::rounding\(\)/);
    expect(daemon.log()).toMatch(/hook::typo failed: .*mine\.ts:\d+/s);
    expect(await tags()).toBe("a");
    const { stdout } = await daemon.hyprgraft("hooks", "list");
    expect(stdout).toMatch(/^hook::a +mine +replace +on +1 +0 +[\d.]+ ms +CHyprCtl::getReply/m);
    expect(stdout).toMatch(/^hook::typo +mine +constant +failed.*^mine\/hook::typo: No symbol/ms);
    await expect(daemon.send("hooks enable typo")).rejects.toThrow(/No symbol/);
  });

  test("a hook that a parent offers as a service belongs to the child, and ends with it", async () => {
    await daemon.loadSource(
      `ctx.provideEach("replies", (user) => (reply) =>
      user.native.replace(${onRequest("reply")}, () => reply));`,
      "parent",
    );
    const child = (reply) => daemon.loadSource(`ctx.service("replies")("${reply}");`, "child");
    await child("old");
    expect(await tags()).toBe("old");
    await child("new");
    expect([await tags(), (await hookRow(daemon, "hook::reply")).owner]).toEqual(["new", "child"]);
    await daemon.send("plugin unload child");
    expect(isPatched(box, "CHyprCtl::getReply")).toBe(false);
  });

  test("frame replacements chain, draw unless they override, and can hold the picture", async () => {
    await daemon.loadSource(`
      const [log, slow] = [[], { deadlineMs: 5000 }];
      let draws = true;
      ctx.native.replaceFrame({ ...slow, order: 1 }, () => { log.push("inner"); });
      ctx.native.replaceFrame({ ...slow, override: true }, (original, { name }) => {
        log.push(name);
        if (draws) original();
        log.push("after");
      });
      ctx.native.observe({ name: "drawn", symbol: "IHyprRenderer::beginRender", signature: "void ()" }, () => {});
      ctx.command("log", { description: "" }, () => log.splice(0).join(" "));
      ctx.command("hold", { description: "" }, () => { draws = false; log.length = 0; });`);
    const drawn = async () => (await hookRow(daemon, "hook::drawn")).hits;
    const nudged = (look) => async () => box.request("r/version").then(look);
    await expect.poll(nudged(() => daemon.send("log"))).toContain("eDP-1 inner after");
    await expect.poll(nudged(drawn)).toBeGreaterThan(0);
    await daemon.send("hold");
    const before = await drawn();
    await expect.poll(nudged(() => daemon.send("log"))).toMatch(/^(eDP-1 after ?)+$/);
    expect(await drawn()).toBe(before);
  });

  test("a reset callback runs when Hyprland reloads its config, and hooks nothing", async () => {
    await daemon.loadSource(`let resets = 0;
      ctx.native.onReset(() => resets++);
      ctx.command("resets", { description: "" }, () => resets);`);
    await box.request("reload");
    await expect.poll(() => daemon.send("resets")).toBe("1");
    expect((await listHooks(daemon)).hooks).toEqual([]);
  });

  test("trace prints calls with the arguments that it guesses, and leaves nothing", async () => {
    const trace = startCli(box.env, ["hyprgraft", "trace", "getReply", "--json", "--count", "20"]);
    await expect.poll(() => box.request("echo \x1b[2J").then(() => trace.child.exitCode)).toBe(0);
    const { stdout, stderr } = await trace.finished;
    expect(stderr).toContain("void *result, void *self, std::string");
    const calls = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).args);
    expect(calls).toHaveLength(20);
    expect(calls).toContainEqual([
      expect.stringMatching(/^0x/),
      expect.stringMatching(/^0x/),
      "echo \x1b[2J",
    ]);
    expect(isPatched(box, "CHyprCtl::getReply")).toBe(false);
  });

  test("trace ends on Ctrl+C, and is listed until then", async () => {
    const trace = startCli(box.env, [
      "hyprgraft",
      "trace",
      "/^CHyprCtl::getReply\\(std::string\\)$/",
    ]);
    await expect
      .poll(() => box.request("echo \x1b[2J").then(() => trace.output.stdout))
      .toContain("echo");
    expect((await listHooks(daemon)).hooks).toMatchObject([{ owner: "trace", state: "on" }]);
    trace.child.kill("SIGINT");
    const { code, stdout, stderr } = await trace.finished;
    expect([code, (await listHooks(daemon)).hooks]).toEqual([0, []]);
    expect(stdout).not.toContain("\x1b");
    expect(stderr).not.toContain("No call");
  });

  test("symbols lists every match, or the nearest", async () => {
    const symbols = (...words) => runCli(box.env, ["hyprgraft", "symbols", ...words]);
    expect((await symbols("cwindow::ROUND")).stdout).toMatch(
      /^0x\w+ +\d+ +function +Desktop::View::CWindow::rounding\(\)$/m,
    );
    expect(await symbols("CWindow::ruonding")).toMatchObject({
      code: 4,
      stderr: expect.stringContaining("rounding()"),
    });
  });

  test("hooks fail if the user unloads the agent, and enabling one brings it back", async () => {
    await daemon.loadSource(tagging("a"));
    await box.request(`plugin unload ${agentPath.replace("packages/hooks-native", "apps/cli")}`);
    await expect.poll(() => hookRow(daemon, "hook::a")).toMatchObject({ state: "failed" });
    await daemon.send("hooks enable a");
    expect(await tags()).toBe("a");
  });

  test("the channel closes once no plugin uses it", async () => {
    const threads = () =>
      readdirSync(`/proc/${box.pid}/task`).map((id) =>
        readFileSync(`/proc/${box.pid}/task/${id}/comm`, "utf8"),
      );
    await daemon.loadSource(tagging("a"));
    expect(threads()).toContain("hyprgraft\n");
    await daemon.send("plugin unload mine");
    await expect.poll(threads).not.toContain("hyprgraft\n");
  });
});

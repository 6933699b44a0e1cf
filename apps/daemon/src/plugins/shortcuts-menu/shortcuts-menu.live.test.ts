import { expect, test } from "vitest";
import { startTestDaemon } from "../../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_57,
  useSandbox,
} from "../../../../../tooling/testing/live.ts";
import { configFor, layersNamed, useFuzzel } from "../shared/testing/desktop.ts";

const config = configFor(
  "shortcuts_menu",
  String.raw`
  [shortcuts_menu.entries]
  Nothing = "true"
  Terminals.Plain = "[terminal] -a plain sleep 600"
  Terminals.Titled = [
    { name = "title", command = 'printf "1: no\n2: it is \$HOME; ok\n"', filter = 's/^\d: //' },
    "[terminal] -a titled -T [title] sleep 600",
  ]
  [pyprland.variables]
  terminal = "foot --config=/dev/null"`,
);

describeLive("shortcuts_menu", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox({ ...session, packages: ["fuzzel"] });
  const answer = useFuzzel(box);

  test("a submenu and a question in fuzzel lead to a window, which outlives the daemon", async () => {
    const daemon = await startTestDaemon(box, { config });
    const done = daemon.pypr("menu");
    await answer("Down", "Return");
    await answer("Down", "Return");
    expect((await answer("Down", "Return")).at(-1)).toBe("title:  ");
    expect(await done).toMatchObject({ code: 0, stderr: "" });
    await daemon.stop();
    await expect
      .poll(() => box.query("clients"))
      .toMatchObject([{ class: "titled", title: "it is $HOME; ok" }]);
  });

  // The rest does not depend on the dialect.
  if (session !== LUA_57) return;

  test("an open menu holds up no other command, and closes with the daemon", async () => {
    const daemon = await startTestDaemon(box, { config });
    const waiting = daemon.pypr("menu", "Terminals");
    await expect.poll(() => layersNamed(box, "launcher")).toHaveLength(1);
    expect(await daemon.send("help")).toContain("menu");
    expect(await daemon.stop()).toBe(0);
    await expect.poll(() => layersNamed(box, "launcher")).toEqual([]);
    await waiting;
  });
});

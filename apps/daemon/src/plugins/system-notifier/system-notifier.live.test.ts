import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startTestDaemon } from "../../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_57,
  useSandbox,
} from "../../../../../tooling/testing/live.ts";
import { configFor } from "../shared/testing/desktop.ts";

const config = configFor(
  "system_notifier",
  String.raw`
  sources = [{ command = "tail -f log", parser = ["journal", "mine"] }]
  parsers.mine = [{ pattern = "^disk", filter = 's/disk (.*)/Full: \1/', duration = 600 }]`,
);

describeLive("system_notifier", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox(session);
  const showsOne = async () =>
    (await box.query("monitors"))[0].solitaryBlockedBy.includes("NOTIFICATION");

  test("a line that matches becomes one of Hyprland's notifications", async () => {
    const daemon = await startTestDaemon(box, { config, files: { log: "nothing of note\n" } });
    await box.request("dismissnotify");
    await expect.poll(showsOne).toBe(false);
    appendFileSync(join(daemon.folder, "log"), 'disk "a"; dispatch exit\n');
    await expect.poll(showsOne).toBe(true);
    // Only a Lua session can be asked what a notification says.
    if (box.dialect !== "lua") return;
    const report = `local all = hl.notification.get()
      return #all .. "|" .. all[1]:get_text() .. "|" .. math.floor(all[1]:get_timeout())`;
    expect(await box.request(`repl ${report}`)).toBe('1|Full: "a"; dispatch exit|600000');
  });
});

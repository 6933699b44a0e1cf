import { expect, test } from "vitest";
import { describeLive, SESSIONS } from "../../../../tooling/testing/live.ts";
import { useDesk } from "./shared/testing/desk.ts";

const CONFIG = `[pyprland]
plugins = ["shift_monitors", "workspaces_follow_focus", "toggle_dpms"]
[workspaces_follow_focus]
max_workspaces = 5
`;

describeLive("plugins for several monitors", SESSIONS, (session) => {
  const desk = useDesk(session, { config: CONFIG, monitors: ["eDP-1", "DP-1", "DP-2"] });
  const { open, send, sees, dispatch } = desk;
  const shown = async () => Object.values((await desk.look()).shown).join(" ");

  test("shift_monitors rotates the workspaces both ways", async () => {
    expect(await shown()).toBe("1 2 3");
    await send("shift_monitors +1");
    expect(await shown()).toBe("3 1 2");
    await send("shift_monitors 0");
    await send("shift_monitors -1");
    expect((await desk.daemon.pypr("shift_monitors", "-1")).code).toBe(0);
    expect(await shown()).toBe("2 3 1");
    await expect(send("shift_monitors left")).rejects.toThrow("takes one whole number");
  });

  test("change_workspace goes round, past what other monitors show", async () => {
    const visited = [];
    for (const step of ["+1", "+1", "+1", "-1", "-2", "7"]) {
      await send(`change_workspace ${step}`);
      visited.push(await shown());
    }
    expect(visited).toEqual(["4", "5", "1", "5", "1", "4"].map((name) => `${name} 2 3`));
  });

  test("hidden workspaces follow the focus, named ones too", async () => {
    await open("c", "name:two words");
    await open("a", 4);
    await open("b", "name:web");
    await dispatch("focusmonitor DP-2");
    await sees({ homes: { 1: "eDP-1", 2: "DP-1", 4: "DP-2", web: "DP-2" } });
    expect(await shown()).toBe("1 2 3");
  });

  test("toggle_dpms turns all off while any is on", async () => {
    await dispatch("dpms off DP-1");
    await send("toggle_dpms");
    await sees({ powered: [false, false, false] });
    await send("toggle_dpms");
    await sees({ powered: [true, true, true] });
  });
});

import { join } from "node:path";
import sharp from "sharp";
import { afterEach, expect, test } from "vitest";
import { startTestDaemon } from "../../../../../tooling/testing/daemon.ts";
import {
  describeLive,
  HYPRLANG_56,
  LUA_57,
  useSandbox,
} from "../../../../../tooling/testing/live.ts";
import {
  argumentsOf,
  configFor,
  fakePrograms,
  isRunning,
  layersNamed,
} from "../shared/testing/desktop.ts";
import { solidImage } from "./testing/images.ts";

const RED = `it's "red", $(really).png`;
const files = {
  [`images/${RED}`]: await solidImage("#ff0000"),
  "images/blue.png": await solidImage("#0000ff"),
};
const SWAYBG = 'command = "swaybg -o [output] -i [file]"';

describeLive("wallpapers", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox({ ...session, packages: ["swaybg", "wlr-randr"] });
  const start = (section, options) =>
    startTestDaemon(box, {
      config: configFor("wallpapers", `path = "images"\n${section}`),
      files,
      ...options,
    });
  /** The file that each monitor's swaybg was given. */
  const showing = async () =>
    (await layersNamed(box, "wallpaper")).map(({ pid }) =>
      argumentsOf(pid).at(-1)?.split("/").pop(),
    );
  afterEach(async () => {
    if ((await box.query("monitors")).length > 1) await box.unplugMonitor("DP-1");
  });

  test("swaybg shows each image in turn, one to a monitor, until it is cleared", async () => {
    const daemon = await start(`${SWAYBG}\nunique = true`);
    await expect.poll(showing).toHaveLength(1);
    const [first] = await showing();
    await daemon.send("wall next");
    await expect.poll(showing).toEqual([first === RED ? "blue.png" : RED]);
    await box.plugMonitor({ name: "DP-1" });
    await expect.poll(async () => (await showing()).sort()).toEqual(["blue.png", RED]);
    await daemon.send("wall clear");
    await expect.poll(showing).toEqual([]);
  });

  // The rest does not depend on the dialect.
  if (session !== LUA_57) return;

  test("while paused, a new monitor gets the same image, rounded to its size", async () => {
    const daemon = await start(`${SWAYBG}\nradius = 80`);
    await daemon.send("wall pause");
    await expect.poll(showing).toHaveLength(1);
    const [copy] = await showing();
    const { width, height } = await sharp(join(daemon.folder, "images/rounded", copy)).metadata();
    expect([width, height]).toEqual([1920, 1080]);
    await box.plugMonitor({ name: "DP-1" });
    await expect.poll(showing).toEqual([copy, copy]);
    expect(await daemon.send("wall cleanup")).toBe("Removed 0 orphaned rounded images");
    expect(await daemon.send("wall cleanup all")).toBe("Cleared 1 rounded images");
    await daemon.stop();
    await expect.poll(showing).toEqual([]);
  });

  test("with no compositor of its own, the daemon finds the monitors through wlr-randr", async () => {
    await box.plugMonitor({ name: "DP-1" });
    const daemon = await start(SWAYBG, { env: { HYPRLAND_INSTANCE_SIGNATURE: undefined } });
    expect(daemon.log()).toContain("running on no compositor");
    await expect
      .poll(() => layersNamed(box, "wallpaper"))
      .toMatchObject([{ monitor: "DP-1" }, { monitor: "eDP-1" }]);
  });

  // The real hyprpaper does not start without a GPU.
  test("with no command, hyprpaper is started once, and is given each file whole", async () => {
    const socket = join(box.instanceDir, ".hyprpaper.sock");
    const listen = `require("net").createServer((peer) => peer.resume()).listen(process.argv[1])`;
    const { env, calls } = fakePrograms(box, {
      hyprpaper: `record started $$; exec "${process.execPath}" -e '${listen}' "${socket}"`,
      hyprctl: 'record "$1 $2" "${3%%,*}" "$(realpath "$(echo "$3" | cut -d, -f2)")"',
    });
    const daemon = await start("", { env, files: { [`images/${RED}`]: files[`images/${RED}`] } });
    await daemon.send("wall next");
    const request = ["hyprpaper wallpaper", "eDP-1", join(daemon.folder, "images", RED)];
    expect(calls()).toEqual([["started", expect.any(String)], request, request]);
    await daemon.send("wall clear");
    expect(isRunning(calls()[0][1])).toBe(false);
  });
});

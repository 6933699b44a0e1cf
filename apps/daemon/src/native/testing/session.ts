import { closeSync, openSync, readFileSync, readlinkSync, readSync } from "node:fs";
import { join } from "node:path";
import { readSymbolTable } from "@hyprgraft/hooks-native";
import type { Sandbox } from "@hyprgraft/sandbox";
import sharp from "sharp";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { startTestDaemon, type TestDaemon } from "../../../../../tooling/testing/daemon.ts";
import { HYPRLANG_55, LUA_56, LUA_57 } from "../../../../../tooling/testing/live.ts";

export const EVERY_RELEASE = [HYPRLANG_55, LUA_56, LUA_57];
export const ROUNDING = /::CWindow(Presentation)?::rounding\(\)$/;

export const plugin = (body: string, name = "mine") => `import { definePlugin } from "hyprgraft";
export default definePlugin({ name: "${name}", async setup(ctx) {
${body}
} });`;

export const listHooks = async (daemon: TestDaemon) => JSON.parse(await daemon.send("hooks list"));

export async function hookRow(daemon: TestDaemon, id: string) {
  return (await listHooks(daemon)).hooks.find((row: { id: string }) => row.id === id);
}

/** A small screen with a red border of 4 and a rounding of 10, so that frames are quick. */
export function drawnSession<Session extends { dialect: string }>(session: Session) {
  const lua = `hl.monitor({ output = "", mode = "640x480", position = "auto", scale = 1 })\nhl.config({ general = { border_size = 4, gaps_out = 20, col = { active_border = "rgb(ff0000)", inactive_border = "rgb(ff0000)" } }, decoration = { rounding = 10 } })`;
  const hyprlang = `monitor = , 640x480, auto, 1\ngeneral:border_size = 4\ngeneral:gaps_out = 20\ngeneral:col.active_border = rgb(ff0000)\ngeneral:col.inactive_border = rgb(ff0000)\ndecoration:rounding = 10`;
  return {
    ...session,
    draw: true,
    extraConfig: session.dialect === "lua" ? lua : hyprlang,
  };
}

/** In a screenshot: how far the first window's red border is from its corner, if it has one. */
export async function cornerCut(box: Sandbox): Promise<number | undefined> {
  const file = join(box.home, "shot.png");
  await box.screenshot(file);
  const { data, info } = await sharp(file)
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  for (let step = 0; step < 30; step++) {
    const [red = 0, green = 0] = data.subarray((20 + step) * (info.width + 1) * 3);
    if (red - green > 180) return step;
  }
  return undefined;
}

/** Whether a function in the running Hyprland differs from the file, read without the agent. */
export function isPatched(box: Sandbox, symbol: string | RegExp): boolean {
  const file = `/proc/${box.pid}/exe`;
  const { offset, size } = readSymbolTable(file).resolve(symbol);
  const path = readlinkSync(file);
  const maps = readFileSync(`/proc/${box.pid}/maps`, "utf8").split("\n");
  const mappings = maps.filter((line) => line.endsWith(path));
  const hex = (text = "") => Number.parseInt(text, 16);
  const code = mappings.find((line) => line.includes("r-xp"));
  const address = hex(mappings[0]) + offset;
  const [start, position] = [hex(code), hex(code?.split(" ")[2])];
  return !read(`/proc/${box.pid}/mem`, address, size).equals(
    read(file, address - start + position, size),
  );
}

function read(path: string, position: number, length: number): Buffer {
  const [fd, bytes] = [openSync(path, "r"), Buffer.alloc(length)];
  readSync(fd, bytes, 0, length, position);
  closeSync(fd);
  return bytes;
}

/** One daemon for the enclosing suite. What a test loads through it is unloaded afterwards. */
export function useDaemon(box: Sandbox) {
  const load = async (file: string) => {
    const reply = await daemon.send(`plugin load ${encodeURIComponent(file)}`);
    const name = /^Loaded (\S+)\./.exec(reply)?.[1];
    onTestFinished(() =>
      daemon.send(`plugin unload ${name}`).then(
        () => {},
        () => {},
      ),
    );
    return reply;
  };
  const loadSource = (body: string, name = "mine") => {
    daemon.write({ [`plugins/${name}.ts`]: plugin(body, name) });
    return load(`./plugins/${name}.ts`);
  };
  const daemon = { load, loadSource } as TestDaemon & {
    load: typeof load;
    loadSource: typeof loadSource;
  };
  beforeAll(async () => {
    Object.assign(daemon, await startTestDaemon(box, { stopWithTest: false }));
  });
  afterAll(() => daemon.stop());
  return daemon;
}

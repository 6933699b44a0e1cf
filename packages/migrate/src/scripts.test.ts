import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { migrateConfig } from "./migrate.ts";
import { scanScript } from "./scripts.ts";
import { shellRewriter } from "./shell/rewrite.ts";

test("the scripts that a config names are scanned, and those that they name", async () => {
  const HOME = scratchFolder({
    "hypr/hyprland.conf":
      "$dir = ~/hypr\nbind = , a, exec, $dir/first.sh\nexec-once = python3 $HOME/hypr/tool.py & onpath",
    "hypr/first.sh": '#!/bin/sh\n"$here/second.sh"\n  hyprctl dispatch pin\n',
    "hypr/second.sh": '#!/bin/sh\nhyprctl dispatch "$@"\n',
    "hypr/unused.sh": "#!/bin/sh\nhyprctl dispatch exit\n",
    "hypr/tool.py": 'os.system("hyprctl dispatch exit")\n',
    "hypr/hypridle.conf": "listener {\n  on-timeout = hyprctl dispatch dpms off # dark\n}\n",
    "bin/onpath": "#!/bin/bash\nhyprctl keyword misc:vrr 1\n",
  });
  const { scripts } = await migrateConfig(join(HOME, "hypr/hyprland.conf"), {
    env: { HOME, PATH: join(HOME, "bin") },
  });
  const rows = scripts.map((call) => [
    `${call.file.slice(HOME.length)}:${call.line}:${call.column}`,
    call.replacement ?? call.reason,
  ]);
  expect(Object.fromEntries(rows)).toEqual({
    "/hypr/first.sh:3:3": "hyprctl dispatch 'hl.dsp.window.pin()'",
    "/hypr/second.sh:2:1": expect.stringContaining("only when it runs"),
    "/hypr/tool.py:1:12": "hyprctl dispatch 'hl.dsp.exit()'",
    "/hypr/hypridle.conf:2:16": `hyprctl dispatch 'hl.dsp.dpms({ action = "off" })'`,
    "/bin/onpath:2:1": "hyprctl eval 'hl.config({ misc = { vrr = 1 } })'",
  });
});

const scan = (path, text) => scanScript({ path, text }, "0.57", shellRewriter());
const DARK = `hyprctl dispatch 'hl.dsp.dpms({ action = "off" })'`;

test("a replacement fits the string that holds the call", () => {
  const text = `{ "text": "it's", "on-click": "hyprctl dispatch dpms off" }`;
  const [{ call, replacement }] = scan("/bar.json", text);
  expect(JSON.parse(text.replace(call, replacement))["on-click"]).toBe(DARK);
});

test("a quoted command in hypridle.conf is replaced with its quotes", () => {
  expect(scan("/hypridle.conf", "on-timeout = sh -c 'hyprctl dispatch dpms off'")).toMatchObject([
    { call: "'hyprctl dispatch dpms off'", replacement: JSON.stringify(DARK) },
  ]);
});

test("a call that a program goes on to complete gets no replacement", () => {
  expect(scan("/tool.py", 'os.system("hyprctl dispatch exec foot " + flags)')).toMatchObject([
    { reason: "it is put together by a program" },
  ]);
});

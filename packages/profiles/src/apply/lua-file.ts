import { luaComment, toLua } from "@hyprgraft/ipc";
import { type MonitorRule, PLACEHOLDER_OUTPUT, switchedOff } from "./screens.ts";

/** A global that the file sets, by which a session can be asked whether it ran. */
export const LOADED_MARK = "hyprgraft_profile_file";

/** Runs inside Hyprland, so it also works at the next boot and while the daemon is down. */
function lastScreenGuard(outputs: readonly string[]): string {
  return `
-- Should no screen be left on, undo the switching off.
hyprgraft_screen_guard = hl.on("monitor.added", function(monitor)
    if monitor.name ~= ${toLua(PLACEHOLDER_OUTPUT)} then return end
    for _, output in ipairs(${toLua(outputs)}) do
        hl.monitor({ output = output, disabled = false })
    end
end)
`;
}

export function luaFile(path: string, translated: string, rules: readonly MonitorRule[]): string {
  const off = switchedOff(rules);
  return [
    luaComment("Written by hyprgraft from the active monitor profile. Edit the profile instead."),
    `${LOADED_MARK} = ${toLua(path)}`,
    "if hyprgraft_screen_guard then hyprgraft_screen_guard:remove() end",
    "",
    translated.trimEnd(),
    off.length > 0 ? lastScreenGuard(off) : "",
  ].join("\n");
}

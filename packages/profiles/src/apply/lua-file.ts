import { luaComment, toLua } from "@hyprgraft/ipc";
import { type MonitorRule, PLACEHOLDER_OUTPUT, switchedOff } from "./screens.ts";

/** A global that the file sets, by which a session can be asked whether it ran. */
export const LOADED_MARK = "hyprgraft_profile_file";

/**
 * Runs inside Hyprland, so it also works at the next boot and while the daemon is down. The second
 * loop does what `lastSettings` does, from 0.57 on, where Lua can see monitors that are off. It
 * comes last, so that the screens are on whatever becomes of it.
 */
function lastScreenGuard(outputs: readonly string[]): string {
  return `
-- Should no screen be left on, undo the switching off.
hyprgraft_screen_guard = hl.on("monitor.added", function(monitor)
    if monitor.name ~= ${toLua(PLACEHOLDER_OUTPUT)} then return end
    local outputs = ${toLua(outputs)}
    for _, output in ipairs(outputs) do
        hl.monitor({ output = output, disabled = false })
    end
    -- Each comes back in the mode that it last had.
    for _, off in ipairs(hl.get_monitors({ all = true })) do
        for _, output in ipairs(outputs) do
            local isIt = output == off.name or ("desc:" .. off.description):find(output, 1, true) == 1
            if isIt and output ~= "" and off.enabled == false and off.width > 0 then
                local mode = ("%dx%d@%.3f"):format(off.width, off.height, off.refresh_rate)
                hl.monitor({ output = output, mode = mode, scale = off.scale, transform = off.transform })
            end
        end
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

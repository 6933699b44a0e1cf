import { type LuaValue, toLua } from "@hyprgraft/ipc";
import type { Compositor } from "./compositor.ts";

/**
 * Runs before a Lua config. Hyprland lists a Lua bind without its action, so this remembers what
 * each dispatcher was made from, and finds what a function does by calling it with `hl` disarmed.
 */
export const RECORDER = String.raw`
local made, binds, byReference, started, remembered = {}, {}, {}, {}, {}
local real = { bind = hl.bind, exec_cmd = hl.exec_cmd, define_submap = hl.define_submap }

local function json(value)
    if type(value) ~= "table" then
        local text = tostring(math.type(value) and math.tointeger(value) or value)
        return '"' .. text:gsub('[%c"\\]', function(c) return ("\\u%04x"):format(c:byte()) end) .. '"'
    end
    local items, isList = {}, #value > 0 or next(value) == nil
    for key, item in (isList and ipairs or pairs)(value) do
        items[#items + 1] = (isList and "" or json(key) .. ":") .. json(item)
    end
    if isList then return "[" .. table.concat(items, ",") .. "]" end
    table.sort(items)
    return "{" .. table.concat(items, ",") .. "}"
end

local function watch(makers, path)
    for name, make in pairs(makers) do
        if type(make) == "table" then watch(make, path .. name .. ".") else
            makers[name] = function(...)
                local dispatcher = make(...)
                if dispatcher then made[dispatcher] = { path .. name, ... } end
                return dispatcher
            end
        end
    end
end
watch(hl.dsp, "hl.dsp.")

local function disarm(calls)
    local armed = {}
    for name, call in pairs(hl) do
        if type(call) == "function" and not (name:find("^get_") or name:find("^is_") or name == "version") then
            armed[name] = call
            hl[name] = function(first, ...)
                calls[#calls + 1] = name == "dispatch" and made[first] or { "hl." .. name, first, ... }
            end
        end
    end
    return armed
end

local function trace(action)
    if type(action) ~= "function" then return { made[action] } end
    local calls = {}
    local armed = disarm(calls)
    local ok, problem = pcall(action)
    for name, call in pairs(armed) do hl[name] = call end
    if not ok then calls[#calls + 1] = { "error", problem } end
    return calls
end

function hl.bind(keys, action, options)
    binds[#binds + 1] = { keys = keys, action = action, options = options }
    local handle = real.bind(keys, action, options)
    if handle then byReference[handle.arg] = #binds end
    return handle
end

function hl.exec_cmd(...)
    started[#started + 1] = { "hl.exec_cmd", ... }
    return real.exec_cmd(...)
end

hyprgraft_verify = {
    trace = function(action) return json(trace(action)) end,
    started = function(number) return started[number] and json(started[number]) or "null" end,
    bind = function(reference)
        local number = byReference[reference]
        local bind = binds[number]
        return json({ number = number, keys = bind.keys, options = bind.options, calls = trace(bind.action) })
    end,
    remember = function(names)
        for _, name in ipairs(names) do remembered[name] = tostring((hl.get_config(name))) end
    end,
    option = function(name) return json(remembered[name] or (hl.get_config(name))) end,
    action = function(number) return binds[number].action end,
    -- From here on a config sets nothing, and only its binds' actions are kept.
    actions_only = function(load)
        local bind, addBind, armed = hl.bind, real.bind, disarm({})
        real.bind = function() end
        hl.bind = bind
        hl.define_submap = function(name, ...)
            select(select("#", ...), ...)()
            real.define_submap(name, function() addBind("F35", hl.dsp.no_op()) end)
        end
        pcall(load)
        for name, call in pairs(armed) do hl[name] = call end
    end,
}
`;

/** Every scalar is text, since Hyprland takes `3` and `"3"` alike. */
export type Recorded = string | Recorded[] | { [field: string]: Recorded };
export type RecordedCall = [callee: string, ...args: Recorded[]];

interface RecordedBind {
  /** Counts the calls of `hl.bind`, from 1. */
  number: string;
  keys: string;
  options?: Record<string, Recorded>;
  calls: RecordedCall[];
}

async function ask<Reply>(box: Compositor, name: string, argument: LuaValue): Promise<Reply> {
  const reply = await box.request(`repl return hyprgraft_verify.${name}(${toLua(argument)})`);
  try {
    return JSON.parse(reply);
  } catch (cause) {
    throw new Error(`The Lua config could not be inspected: ${reply}`, { cause });
  }
}

/** `reference` is the `arg` that Hyprland lists for the bind. */
export const recordedBind = (box: Compositor, reference: string) =>
  ask<RecordedBind>(box, "bind", reference);

/** As the config left it, before any override. */
export const recordedOption = (box: Compositor, name: string) => ask<string>(box, "option", name);

export const trace = (box: Compositor, action: LuaValue) =>
  ask<RecordedCall[]>(box, "trace", action);

/** The calls of `hl.exec_cmd` so far. */
export async function startedCommands(box: Compositor): Promise<RecordedCall[]> {
  const calls: RecordedCall[] = [];
  for (;;) {
    const call = await ask<RecordedCall | null>(box, "started", calls.length + 1);
    if (!call) return calls;
    calls.push(call);
  }
}

export const actionOfBind = (number: number) => `hyprgraft_verify.action(${number})`;

/**
 * Runs before the config. It takes away all that reaches outside, puts a stand-in for `hl` in
 * place, and leaves one function, which loads the config and then removes itself.
 */
export const PRELUDE = String.raw`
local host = host
_G.host = nil
local getinfo, traceback, load, pcall, type, pairs = debug.getinfo, debug.traceback, load, pcall, type, pairs
local format, gsub, byte, concat, tostring = string.format, string.gsub, string.byte, table.concat, tostring

local function json(value, depth)
  local kind = type(value)
  if kind == "boolean" or math.type(value) == "integer" then return tostring(value) end
  -- Hyprland refuses 5.0 where it wants a whole number, as it does a string.
  if kind == "number" and value % 1 > 0 then return format("%.14g", value) end
  if kind == "number" or kind == "string" then
    return '"' .. gsub(tostring(value), '[%c"\\]', function(c) return format("\\u%04x", byte(c)) end) .. '"'
  end
  if kind ~= "table" or depth == 0 then return "null" end
  local parts = {}
  if rawlen(value) > 0 and depth < 4 then
    for i = 1, rawlen(value) do parts[i] = json(rawget(value, i), depth - 1) end
    return "[" .. concat(parts, ",") .. "]"
  end
  for key, field in next, value do
    if type(key) == "string" then parts[#parts + 1] = json(key) .. ":" .. json(field, depth - 1) end
  end
  return "{" .. concat(parts, ",") .. "}"
end

local function caller()
  for level = 2, 20 do
    local frame = getinfo(level, "Sl")
    if not frame then break end
    if byte(frame.source) == byte("@") then return frame.source:sub(2), frame.currentline end
  end
  return "", 0
end

local function refuse(what)
  host.refused(what, caller())
  return nil, what .. ": not allowed here", 1
end

local function read(path)
  local text = host.read(tostring(path))
  if text == false then refuse("read " .. tostring(path)) end
  return text or nil
end

_G.load = function(chunk, name, _, ...) return load(chunk, name, "t", ...) end
function loadfile(path, _, ...)
  local text = read(path)
  if not text then return nil, "cannot open " .. tostring(path) end
  return load(gsub(text, "^#[^\n]*", ""), "@" .. host.absolute(path), "t", ...)
end
function dofile(path) return assert(loadfile(path))() end
function print() end
function warn() end

local function reader(text)
  local function nothing() return true end
  local handle = { close = nothing, flush = nothing, write = nothing }
  function handle:read(how)
    local all = tostring(how):match("^%*?a")
    if text == "" and not all then return nil end
    local part, rest = text:match(all and "(.*)()" or "([^\n]*)\n?()")
    text = text:sub(rest)
    return part
  end
  function handle:lines() return function() return handle:read() end end
  return handle
end

os = {
  time = os.time, date = os.date, clock = os.clock, difftime = os.difftime,
  getenv = function(name) return host.getenv(tostring(name)) or nil end,
  execute = function() return nil, "exit", 1 end,
  remove = function() return nil end, rename = function() return nil end,
}
io = { stdout = reader(""), stderr = reader(""), write = function() end }
function io.open(path, mode)
  if tostring(mode):find("[wa+]") then return reader("") end
  local text = read(path)
  if text then return reader(text) end
  return nil, tostring(path) .. ": No such file or directory", 2
end
function io.lines(path) return assert(io.open(path)):lines() end
function io.popen(command)
  refuse("run " .. tostring(command))
  return reader("")
end
debug = {
  traceback = traceback,
  getinfo = function(level) return (getinfo(type(level) == "number" and level + 1 or level, "Sl")) end,
}
package = { path = host.path(), cpath = "", config = package.config, preload = {}, searchers = {} }
package.loaded = { _G = _G, string = string, table = table, math = math, utf8 = utf8,
  coroutine = coroutine, os = os, io = io, debug = debug, package = package }

function package.searchpath(name, path)
  for template in path:gmatch("[^;]+") do
    local file = gsub(template, "%?", function() return (gsub(name, "%.", "/")) end)
    if read(file) then return file end
  end
  return nil, "no file"
end

local function locate(name)
  if name:find("^[.~]*/") then
    local base = host.absolute(name)
    for _, file in ipairs({ base:find("%.lua$") and base or base .. ".lua", base .. "/init.lua" }) do
      if read(file) then return file end
    end
  end
  return (package.searchpath(name, package.path))
end

function require(name)
  local loaded = package.loaded
  if name:find("^[.~]*/") and name:find("[*?[]") then
    local results = {}
    for file in host.glob(name):gmatch("[^\n]+") do results[#results + 1] = require(file) end
    return results
  end
  if loaded[name] ~= nil then return loaded[name] end
  local file = not package.preload[name] and locate(name)
  if file == nil then error("module '" .. name .. "' not found", 2) end
  -- As in Hyprland, a module that fails is reported, and the config goes on without it.
  local ok, result = pcall(function() return (package.preload[name] or assert(loadfile(file)))(name, file) end)
  if not ok then host.failed(tostring(result)); result = {} end
  if result ~= nil or loaded[name] == nil then loaded[name] = result == nil or result end
  return loaded[name]
end
__require = require

local anything = {}
setmetatable(anything, {
  __index = function(_, key) if type(key) == "string" then return anything end end,
  __call = function() return anything end,
  __newindex = function() end,
})

local function ruleOf(kind)
  return function(spec)
    local id = host.rule(kind, json(spec, 4), caller())
    return {
      set_enabled = function(_, enabled) host.enable(id, enabled and true or false) end,
      is_enabled = function() return host.isEnabled(id) end,
    }
  end
end

hl = setmetatable({
  window_rule = ruleOf("window"),
  layer_rule = ruleOf("layer"),
  config = function(options) host.config(json(options, 4)) end,
  version = function() return host.version() end,
  plugin = { load = function() end },
}, {
  __index = function(_, name)
    if not tostring(name):find("^get_") then return anything end
    return function() if name:find("s$") and name ~= "get_cursor_pos" then return {} end end
  end,
})

function start(path)
  start = nil
  local ok, failure = pcall(dofile, path)
  if not ok then host.failed(tostring(failure)) end
end
`;

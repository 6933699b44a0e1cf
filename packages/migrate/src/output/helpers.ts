/** What hyprlang did by itself. A module starts with those of these that it uses. */
export const HELPERS = {
  home: `local home = os.getenv("HOME")`,

  env: `-- An environment variable. One that is not set stays "$NAME", for a shell to expand.
local function env(name)
    return os.getenv(name) or "$" .. name
end`,

  on_load: `-- Runs at start and after each reload. There are no monitors yet during the first load.
local function on_load(run)
    hl.on("hyprland.start", run)
    if #hl.get_monitors() > 0 then
        run()
    end
end`,

  plugin_loaded: `local function plugin_loaded(name)
    for _, plugin in ipairs(hl.get_loaded_plugins()) do
        if plugin.name == name then
            return true
        end
    end
    return false
end`,

  read_theme: `-- Reads the "$name = value" lines of a file that another program writes.
local function read_theme(path)
    local values = {}
    local file = io.open(path)
    if file then
        for line in file:lines() do
            local name, value = line:match("^%s*%$(%S-)%s*=%s*([^#$]*[^#$%s])")
            if name then
                values[name] = value
            end
        end
        file:close()
    end
    return values
end`,
} as const;

export type HelperName = keyof typeof HELPERS;

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { compileRules, describeDesktop, formatRule, readRules } from "../index.ts";
import { luaCalls, luaText } from "./lua-text.ts";

const DEFAULT_PROPS = {
  ...{ opacity: 1, opacity_inactive: 1, opacity_fullscreen: 1, opacity_override: false },
  ...{ opacity_inactive_override: false, opacity_fullscreen_override: false },
  ...{ rounding: 0, border_size: 1, rounding_power: 2, decorate: true },
  ...{ no_blur: false, no_shadow: false, opaque: false, no_anim: false, no_focus: false },
};
const STATES = ["floating", "pinned", "fullscreen", "fullscreenClient", "tags"];
const pick = (from, names) => Object.fromEntries(names.map((name) => [name, from[name]]));

/** The pointer stays put and takes no focus, so that only rules decide. */
export const sandboxOptions = (session) => ({
  ...session,
  monitors: [{ name: "eDP-1" }, { name: "DP-1" }],
  extraConfig:
    session.dialect === "lua"
      ? `hl.config({ cursor = { no_warps = true }, input = { follow_mouse = 0 } })
         hl.monitor({ output = "eDP-1", mode = "preferred", position = "0x0", scale = 1 })
         hl.monitor({ output = "DP-1", mode = "preferred", position = "1920x100", scale = 1.5, reserved_area = { top = 30 } })
         hl.workspace_rule({ workspace = "1", monitor = "eDP-1", default = true })
         hl.workspace_rule({ workspace = "2", monitor = "DP-1", default = true })
         pcall(dofile, os.getenv("XDG_RUNTIME_DIR") .. "/rules.lua")`
      : `cursor:no_warps = true
         input:follow_mouse = 0
         monitor = eDP-1, preferred, 0x0, 1
         monitor = DP-1, preferred, 1920x100, 1.5
         monitor = DP-1, addreserved, 30, 0, 0, 0
         workspace = 1, monitor:eDP-1, default:true
         workspace = 2, monitor:DP-1, default:true
         # hyprlang noerror true
         source = $XDG_RUNTIME_DIR/rules.conf`,
});

/** Gives Hyprland the rules as config text, and returns what we read from that same text. */
async function loadRules(box, rules) {
  const isLua = box.dialect === "lua";
  const path = join(box.runtimeDir, isLua ? "rules.lua" : "rules.conf");
  const asLua = (rule) =>
    luaCalls(rule, box.version).map((call) => (rule.name ? `_G["${rule.name}"] = ${call}` : call));
  const text = rules.flatMap(isLua ? asLua : formatRule).join("\n");
  writeFileSync(path, `${isLua ? "" : "# hyprlang noerror false\n"}${text}\n`);
  await box.request("reload");
  const errors = (await box.query("configerrors")).filter(Boolean);
  if (errors.length > 0) throw new Error(`${errors.join("\n")}\nin\n${text}`);
  const config = await readRules(path, { version: box.version, timeoutMs: 60_000 });
  return { text, rules: config.rules.map(({ rule }) => rule) };
}

async function observe(box, address) {
  const names = Object.keys(DEFAULT_PROPS);
  const asked = [
    "j/clients",
    "j/activewindow",
    ...names.map((n) => `getprop address:${address} ${n}`),
  ];
  const replies = await box.request(`[[BATCH]]${asked.join(";")}`);
  const [clients, active, ...props] = replies.split("\n\n\n").map((reply) => JSON.parse(reply));
  const client = clients.find((other) => other.address === address);
  return {
    ...pick(client, STATES),
    ...(client.floating && client.fullscreen === 0 && { position: client.at, size: client.size }),
    ...Object.fromEntries(names.map((name, index) => [name, props[index]])),
    workspace: client.workspace.name,
    focused: active.address === address,
  };
}

const comparable = (result) => ({
  ...pick(result, [...STATES, "workspace", "focused", "position", "size"]),
  ...pick({ ...DEFAULT_PROPS, ...result.props }, Object.keys(DEFAULT_PROPS)),
});

async function send(box, hyprlang, lua) {
  const reply = await box.request(box.dialect === "lua" ? lua : hyprlang);
  if (reply !== "ok") throw new Error(`${hyprlang}: ${reply}`);
}

const dispatch = (box, hyprlang, lua) =>
  send(box, `dispatch ${hyprlang}`, `dispatch hl.dsp.${lua}`);

async function happen(box, real, { title, tag, setProp, enable }) {
  const window = `address:${real.address}`;
  if (title) return real.setTitle(title);
  if (tag) {
    return dispatch(box, `tagwindow ${tag} ${window}`, `window.tag(${luaText({ tag, window })})`);
  }
  if (enable) {
    const [name, on] = enable;
    return send(
      box,
      `keyword windowrule[${name}]:enable ${on}`,
      `eval _G["${name}"]:set_enabled(${on})`,
    );
  }
  const [prop, value] = setProp;
  const lua = `window.set_prop(${luaText({ prop, value, window })})`;
  return dispatch(box, `setprop ${window} ${prop} ${value}`, lua);
}

/** Leaves a tiled window on workspace 2, and returns the size that a terminal asks for. */
export async function prepareDesktop(box) {
  const rule = (pattern, name, value) => ({
    ...{ kind: "window", enabled: true, match: [{ name: "class", value: pattern }] },
    effects: [{ name, value }],
  });
  await loadRules(box, [rule("neighbour", "workspace", "2 silent")]);
  await box.openWindow({ class: "neighbour" });
  await dispatch(box, "workspace 1", "focus({ workspace = 1 })");
  await loadRules(box, [rule(".*", "float", "on")]);
  const probe = await box.openWindow({ class: "probe" });
  const { size } = await observe(box, probe.address);
  await probe.close();
  return size;
}

/** What Hyprland does with a case: as the window opens, and after the later event. */
export async function playCase(box, size, { rules, window, later }) {
  const loaded = await loadRules(box, rules);
  await dispatch(box, "workspace 1", "focus({ workspace = 1 })");
  const session = { version: box.version };
  for (const name of ["clients", "monitors", "workspaces", "cursorpos"]) {
    session[name] = await box.query(name);
  }
  const real = await box.openWindow(window);
  try {
    const opening = await observe(box, real.address);
    await happen(box, real, later);
    const states = { opening, later: await observe(box, real.address) };
    return { ...loaded, session, window: { ...window, size }, later, states };
  } finally {
    await real.close();
  }
}

/** Each way in which our prediction for a played case differs from what Hyprland did. */
export async function mismatchesOf({ rules, session, window, later, states }) {
  const ruleSet = await compileRules(rules);
  const predicted = ruleSet.open(
    { ...window, earlyTitle: "" },
    { desktop: describeDesktop(session) },
  );
  const ours = { opening: comparable(predicted.result()) };
  if (later.title) predicted.change({ title: later.title });
  else if (later.tag) predicted.tag(later.tag);
  else if (later.enable) ruleSet.setEnabled(...later.enable);
  else predicted.setProp(...later.setProp);
  ours.later = comparable(predicted.result());
  return Object.entries(ours).flatMap(([step, state]) =>
    Object.keys(state)
      .filter((key) => !isDeepStrictEqual(state[key], states[step][key]))
      .map((key) => `${step} ${key}: predicted ${state[key]}, got ${states[step][key]}`),
  );
}

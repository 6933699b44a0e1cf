import fc from "fast-check";

const field = (name, ...values) => fc.constantFrom(...values).map((value) => ({ name, value }));
const weighted = (...rows) =>
  fc.oneof(...rows.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const yesOrNo = ["true", "1", "yes", "false", "0"];
const mostlyOn = ["on", "on", "1", "true", "off"];

const CLASSES = ["calc", "org.demo.Calc"];
const TITLES = ["Main", "Save, or not?"];

const prop = weighted(
  [8, field("class", "calc", ".*[Cc]alc", "^(calc|other)$", ".*", "(?i).*CALC", "negative:calc")],
  [1, field("class", "alc", "org\\.demo\\..{1,4}", "^(?!calc).*", "negative:(", "negative:other")],
  [3, field("title", "Main", "Save, or not\\?", ".+", "Later", "negative:Later", "ain")],
  [1, field("initial_class", "calc", ".+", "negative:calc")],
  [1, field("initial_title", "Main", "Save.*", "Later")],
  [3, field("tag", "red", "blue", "red*", "negative:red")],
  [2, field("float", ...yesOrNo)],
  [1, field("pin", ...yesOrNo)],
  [1, field("focus", ...yesOrNo)],
  [1, field("fullscreen", ...yesOrNo)],
  [1, fc.oneof(field("xwayland", "0", "1"), field("modal", "0", "1"), field("group", "0", "1"))],
  [
    1,
    fc.oneof(
      field("fullscreen_state_internal", "0", "1", "2"),
      field("fullscreen_state_client", "0", "2"),
    ),
  ],
  [
    2,
    field(
      "workspace",
      "1",
      "2",
      "r[1-3]",
      "name:mail",
      "special:pad",
      "s[false]",
      "n[true]",
      "m[DP-1]",
    ),
  ],
  [
    1,
    field(
      "workspace",
      "w[1]",
      "w[t1]",
      "w[f1-3]",
      "w[0]",
      "f[-1]",
      "r[2-9] w[tv1]",
      "n[s:ma]",
      "mail",
    ),
  ],
  [1, fc.oneof(field("content", "none", "video", "2"), field("xdg_tag", ".*", "negative:x"))],
);

const effect = weighted(
  [6, field("float", ...mostlyOn)],
  [1, field("tile", ...mostlyOn)],
  [
    3,
    field(
      "size",
      "400 300",
      "monitor_w*0.3 monitor_h/3",
      "(window_w+55) window_h-41",
      "40% 40%",
      "max(window_w,801) 2^8",
    ),
  ],
  [
    3,
    field(
      "move",
      "30 40",
      "monitor_w-window_w-7 (monitor_h*0.21)",
      "cursor_x-50 cursor_y+0.5",
      "-20 monitor_h>900?5:9",
      "10% 10%",
    ),
  ],
  [1, field("center", ...mostlyOn)],
  [
    1,
    fc.oneof(
      field("min_size", "500 450", "901 100"),
      field("max_size", "350 275", "monitor_w*0.25 900"),
    ),
  ],
  [
    2,
    field(
      "workspace",
      "2",
      "3",
      "3 silent",
      "name:mail",
      "special:pad",
      "special:pad silent",
      "unset",
      "empty",
    ),
  ],
  [1, field("monitor", "DP-1", "eDP-1", "1", "HDMI-A-9")],
  [1, field("pin", ...mostlyOn)],
  [
    1,
    fc.oneof(
      field("fullscreen", ...mostlyOn),
      field("maximize", ...mostlyOn),
      field("fullscreen_state", "0 2", "2 0", "1"),
    ),
  ],
  [
    1,
    fc.oneof(
      field("no_initial_focus", ...mostlyOn),
      field("no_focus", ...mostlyOn),
      field("content", "video", "none"),
    ),
  ],
  [4, field("tag", "+red", "+blue", "-red", "blue")],
  [3, field("opacity", "0.5", "0.9 0.7", "0.8 override 0.6 0.4 override", "0.3 override")],
  [
    2,
    fc.oneof(
      field("rounding", "0", "7", "20"),
      field("border_size", "0", "5"),
      field("rounding_power", "3.5", "40"),
    ),
  ],
  [
    2,
    fc.oneof(
      ...["no_blur", "no_shadow", "opaque", "decorate", "no_anim"].map((name) =>
        field(name, ...mostlyOn),
      ),
    ),
  ],
);

// A Lua table has no order, so limits that contradict each other in one rule have no one result.
const byName = { selector: ({ name }) => name.replace("max_size", "min_size") };

const rule = fc.record({
  named: fc.constantFrom(false, false, true),
  enabled: fc.constantFrom(true, true, true, false),
  match: fc.oneof(
    { weight: 3, arbitrary: prop.map((only) => [only]) },
    { weight: 1, arbitrary: fc.uniqueArray(prop, { ...byName, minLength: 2, maxLength: 3 }) },
  ),
  effects: fc.uniqueArray(effect, { ...byName, minLength: 1, maxLength: 4 }),
});

const rules = fc.array(rule, { minLength: 3, maxLength: 10, size: "max" }).map((all) =>
  all.map(({ named, enabled, ...rest }, index) => ({
    kind: "window",
    ...(named && { name: `rule-${index}` }),
    enabled: enabled || !named,
    ...rest,
  })),
);

const later = fc.oneof(
  fc.constant({ title: "Later" }),
  fc.constant("switch a named rule"),
  fc.record({ tag: fc.constantFrom("+red", "blue") }),
  fc.record({
    setProp: fc.constantFrom(
      ["rounding", "3"],
      ["opaque", "toggle"],
      ["opacity", "0.25"],
      ["border_size", "relative 2"],
    ),
  }),
);

const window = fc.record({ class: fc.constantFrom(...CLASSES), title: fc.constantFrom(...TITLES) });

/** Rules, a window, and something that happens to the window once it is open. */
export const randomCase = fc.record({ rules, window, later }).map((each) => {
  if (typeof each.later !== "string") return each;
  const named = each.rules.find(({ name }) => name);
  return { ...each, later: named ? { enable: [named.name, !named.enabled] } : { title: "Later" } };
});

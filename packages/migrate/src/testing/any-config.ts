import { dispatcherNames } from "@hyprgraft/ipc";
import fc from "fast-check";
import { optionTable } from "../target.ts";

type Text = fc.Arbitrary<string>;

/** One of these, which are separated by `|`. */
const oneOf = (choices: string): Text => fc.constantFrom(...choices.split("|"));
const joined = (separator: string, ...parts: Text[]) =>
  fc.tuple(...parts).map((all) => all.join(separator));
const some = (part: Text, separator: string, maxLength: number) =>
  fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(separator));
const mostly = (usual: Text, odd: Text) =>
  fc.oneof({ arbitrary: usual, weight: 7 }, { arbitrary: odd, weight: 1 });

const variableName = oneOf("a|b|mod|end|hl|my-var|2nd|home|env|é");
const variable = variableName.map((name) => `$${name}`);
const odd = fc.oneof(
  variable,
  oneOf(
    `|-1|0|1e9|99999999999|0x|nan|inf|.5|1.|+3|007|"|\\n|]]|--[[|##|{{a * 2}}|{{1 / 0}}|$HOME|$UNSET|é|%|a b|a:b|a+b`,
  ),
  fc.string({ unit: "grapheme-ascii", maxLength: 6 }),
);
const field = (choices: string) => mostly(oneOf(choices), odd);
const fields = (...parts: Text[]) => joined(", ", ...parts);
const line = (key: Text | string, value: Text) =>
  joined(" = ", typeof key === "string" ? oneOf(key) : key, value);

const number = field("0|1|2|5|30|0.5|0.85|-2|150");
const flag = field("true|false|yes|no|on|off|1|0|2|yes, please|True");
const color = field(
  "rgb(33ccff)|rgba(33ccffee)|0xee33ccff|rgba(10,20,30,0.5)|rgb(10, 20, 30)|4278190335",
);
const VALUES = {
  bool: flag,
  int: mostly(number, flag),
  float: number,
  string: field("us|dwindle|flat|master|Sans Bold|[[Empty]]"),
  color,
  gradient: joined(" ", some(color, " ", 3), oneOf("||45deg|0deg|-90deg|400deg|22.5deg")),
  gaps: mostly(some(number, ",", 5), some(number, " ", 4)),
  vec2: some(number, " ", 2),
  "font-weight": field("bold|Light|450|50"),
};
/** These make a compositor crash on purpose, or take long to apply. */
const UNSAFE = /^debug:|^input:kb_|screen_shader|^xwayland|^render|^opengl/;
const options = Object.entries(optionTable("0.56").options).filter(([name]) => !UNSAFE.test(name));
const option = fc.constantFrom(...Object.entries(VALUES)).chain(([type, value]) => {
  const names = options.filter(([, spec]) => spec.type === type).map(([name]) => name);
  return line(fc.constantFrom(...names), value);
});

const modifiers = field("|SUPER|SUPER SHIFT|super_shift|CTRL+ALT|MOD4&Control|$mod|$mod ALT");
const key = field(
  "Q|q|Return|1|10|code:24|code:0|mouse:272|mouse_down|switch:on:Lid Switch|catchall|Enter|A&B|XF86AudioPlay",
);
const argument = field(
  "|l|r|1|0|+1|e-1|special:a|name:x|10 -10|exact 50% 50%|toggle|on|prev|class:^(a)$|DP-7|1 2|a,class:b|CTRL,c,|active opaque 1|reset",
);
const command = field(
  `foot|[float; size 5 5] foot|[workspace 2 silent]|[|[float] [ -f x ]|hyprctl dispatch workspace 2|a && hyprctl keyword general:gaps_in $a|hyprctl --batch "dispatch pin; keyword animation x"`,
);
const action = fc.oneof(
  fields(mostly(fc.constantFrom(...dispatcherNames()), odd), argument),
  fields(oneOf("exec|execr"), command),
);
const bindKeyword = mostly(
  oneOf("bind|binde|bindl|bindr|bindel|bindn|bindi"),
  some(oneOf("l|r|e|m|n|t|s|o|d|p|c|g|u|k|x"), "", 3).map((flags) => `bind${flags}`),
);
const monitorField = oneOf("transform|vrr|bitdepth|cm|mirror|sdrbrightness|sdrsaturation|icc");
const output = oneOf("DP-7|DP-8|desc:Some Maker");
const curve = field("ease|default|linear");
const effect = field(
  "float|float on|opacity 0.8 0.9|size 50% 50%|move 10 10|workspace 2 silent|noborder|rounding 99|border_size -1|border_color rgb(112233) rgb(445566)|tag +a|animation popin|min_size 1 2|idle_inhibit focus|unset|group set|fullscreen_state 1 2",
);
const prop = field(
  "class:^(a)$|title:a, b|match:class a|match:float 1|match:workspace w[1]|match:title negative:(|floating:0|^(a)$",
);
const block = (name: string, first: Text, rest: Text) =>
  joined("\n", oneOf(`${name} {`), first, some(rest, "\n", 4), oneOf("}"));

const statement = fc.oneof(
  { arbitrary: option, weight: 6 },
  { arbitrary: line(bindKeyword, fields(modifiers, key, action)), weight: 5 },
  { arbitrary: line(variable, fc.oneof(number, color, modifiers, command, flag)), weight: 3 },
  line("bindm", fields(modifiers, key, field("movewindow|resizewindow|resizewindow 1"))),
  line("unbind", fields(modifiers, key)),
  line("submap", field("reset|resize|a, reset")),
  line("exec|exec-once|execr|execr-once|exec-shutdown", command),
  line("env|envd", fields(field("A|B_C"), odd)),
  line("bezier", fields(curve, number, number, number, number)),
  line(
    "animation",
    fields(
      field("global|windows|fade|workspaces|layersIn|borderangle"),
      flag,
      number,
      curve,
      field("|slide|popin 80%|loop|slidefade 20%|fade"),
    ),
  ),
  line(
    "monitor",
    fields(
      output,
      field("preferred|1920x1080@60|disable|transform|addreserved"),
      field("auto|0x0|auto-left|1"),
      number,
      mostly(oneOf(""), fields(monitorField, number)),
    ),
  ),
  line(
    "workspace",
    fields(
      field("1|name:a|special:b|w[tv1]|r[1-3]"),
      some(
        joined(
          ":",
          oneOf(
            "gapsin|gapsout|bordersize|border|rounding|default|monitor|defaultName|layoutopt:a|on-created-empty|animation",
          ),
          fc.oneof(number, flag),
        ),
        ", ",
        3,
      ),
    ),
  ),
  line(
    "gesture|gesturep",
    fields(
      field("3|4"),
      field("horizontal|l|up|pinch|swipe"),
      mostly(
        field(
          "workspace|close|special, a|special|float, tile|fullscreen, maximize|mod: ALT, move|scale: 2, resize|unset|cursorZoom, 2",
        ),
        fields(oneOf("dispatcher"), action),
      ),
    ),
  ),
  line("windowrule|windowrulev2", fields(effect, some(prop, ", ", 2))),
  line(
    "layerrule",
    fields(
      field("blur|blur on|ignorezero|ignore_alpha 2|order 1|above_lock 5"),
      field("bar|match:namespace bar"),
    ),
  ),
  line(
    "permission",
    fields(field("/usr/bin/grim|.*"), field("screencopy|plugin"), field("allow|deny")),
  ),
  block(
    "windowrule",
    line("name", field("a|b")),
    line("float|opacity|match:class|match:pin|size|enable|rounding", fc.oneof(number, flag)),
  ),
  block(
    "device",
    line("name", field("mouse|pad")),
    line(
      "sensitivity|enabled|accel_profile|tap-to-click|region_size|repeat_rate|transform|scroll_method",
      fc.oneof(number, flag),
    ),
  ),
  block(
    "monitorv2",
    line("output", output),
    line(
      fc.oneof(monitorField, oneOf("mode|scale|disabled|sdr_eotf|addreserved|max_luminance")),
      number,
    ),
  ),
  block("plugin", oneOf("bars {\nheight = 2\n}"), line("bars:col.text|bars:col|x", color)),
  oneOf(
    "# hyprlang if a|# hyprlang if !UNSET|# hyprlang if UNSET|# hyprlang endif|# hyprlang endif|# hyprlang noerror true",
  ),
  joined("", oneOf("#|# |###||}"), odd),
);

const commented = joined("", statement, mostly(oneOf(""), joined("", oneOf(" # "), odd)));
const lines = (maxLength: number) =>
  fc.array(commented, { maxLength, size: "max" }).map((all) => all.join("\n"));

/** A config of two files, mostly well formed, with odd values in every place. */
export const anyConfig = (statements: number) =>
  fc.record({
    "hyprland.conf": joined(
      "\n",
      lines(statements),
      line("source", oneOf("./more.conf|./m*.conf|./missing.conf|./$a")),
      lines(statements),
    ),
    "more.conf": joined(
      "\n",
      lines(statements),
      mostly(oneOf(""), oneOf("general {|source = ./hyprland.conf")),
    ),
  });

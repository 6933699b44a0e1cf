import { type AssignmentStatement, splitFields } from "@hyprgraft/hyprlang";
import { withinRange } from "../options/values.ts";
import { giveUp, inert, invalid, quoted } from "../problem.ts";
import type { Session } from "../session.ts";
import { callStep, type Step } from "../step.ts";
import { decimal } from "./fields.ts";

const LEAVES =
  `global windows windowsIn windowsOut windowsMove layers layersIn layersOut fade fadeIn
  fadeOut fadeSwitch fadeShadow fadeGlow fadeDim fadeLayers fadeLayersIn fadeLayersOut fadePopups
  fadePopupsIn fadePopupsOut fadeDpms border borderangle shadowangle glowangle workspaces
  workspacesIn workspacesOut specialWorkspace specialWorkspaceIn specialWorkspaceOut zoomFactor
  monitorAdded __internal_fadeCTM`.split(/\s+/);

const STYLES: readonly { leaves: RegExp; styles: RegExp; names: string }[] = [
  { leaves: /^window/, styles: /^(?:slide|popin|gnomed?$)/, names: "slide, popin or gnomed" },
  {
    leaves: /^(?:workspaces|specialWorkspace)/,
    styles: /^(?:slide|fade$)/,
    names: "slide, slidevert, fade, slidefade or slidefadevert",
  },
  { leaves: /angle$/, styles: /^(?:loop|once)$/, names: "once or loop" },
  { leaves: /^layers/, styles: /^(?:slide|popin|fade$)/, names: "slide, popin or fade" },
];

export function translateCurve({ value, active }: AssignmentStatement, session: Session): Step[] {
  const [name = "", ...fields] = splitFields(value);
  const numbers = fields.slice(0, 4).flatMap((field) => decimal(field) ?? []);
  if (numbers.length < 4 || fields[4]) {
    const hint = "Write bezier = name, x1, y1, x2, y2";
    giveUp(invalid("bad-curve", "a bezier takes a name and four numbers", { hint }));
  }
  const slot = { name: "a curve's point", type: "float", min: -1, max: 2, enforced: true } as const;
  const [x1, y1, x2, y2] = numbers.map((number) => withinRange(slot, number, session));
  session.curves.set(name, active || session.curves.get(name) === true);
  const points = [
    [x1, y1],
    [x2, y2],
  ];
  return [callStep("hl.curve", name, { type: "bezier", points })];
}

/** Hyprland reports a style that it does not know, but sets the rest of the animation. */
function usableStyle(leaf: string, style: string, session: Session): string | undefined {
  if (style === "") return undefined;
  const known = STYLES.find(({ leaves }) => leaves.test(leaf));
  const readsShare = style.startsWith(
    leaf.startsWith("window") || leaf.startsWith("layers") ? "popin" : "slide",
  );
  const badShare = readsShare && style.includes("%") && !/ [+-]?\d[^ ]+$/.test(style);
  if (known?.styles.test(style) && !badShare) return style;
  const hint = known ? `It takes ${known.names}.` : "It takes no style.";
  const details = { about: style, hint, repair: "Left the style out." };
  session.report(invalid("bad-animation", `${leaf} has no style ${quoted(style)}`, details));
  return undefined;
}

export function translateAnimation(line: AssignmentStatement, session: Session): Step[] {
  const [leaf = "", state = "", pace = "", bezier = "", style = ""] = splitFields(line.value);
  const refuse = (message: string, about: string, hint?: string) =>
    giveUp(invalid("bad-animation", message, { about, hint }));
  if (!LEAVES.includes(leaf)) {
    refuse(`there is no animation ${quoted(leaf)}`, leaf, session.suggest(leaf, LEAVES));
  }
  if (!/^(?:(?:0x)?0*1$|true|on|yes)/.test(state)) {
    if (!/^(?:0$|false|off|no)/.test(state)) {
      const message = `${quoted(state)} is not 1, so it turns the animation off`;
      session.report(inert("bad-animation", message, { about: state }));
    }
    return [callStep("hl.animation", { leaf, enabled: false })];
  }
  const given = decimal(pace) ?? 0;
  if (given <= 0) refuse(`the speed ${quoted(pace)} is not a number above 0`, pace);
  const defined = session.curves.get(bezier);
  if (!(defined || (defined === false && !line.active) || (session.options.live && bezier))) {
    const hint = session.suggest(bezier, session.curves.keys());
    refuse(`no bezier ${quoted(bezier)} is defined above this line`, bezier, hint);
  }
  const slot = { name: "an animation's speed", type: "float", max: 100, enforced: true } as const;
  const speed = withinRange(slot, given, session);
  const fields = { leaf, enabled: true, speed, bezier, style: usableStyle(leaf, style, session) };
  return [callStep("hl.animation", fields)];
}

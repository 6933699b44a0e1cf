import { dirname } from "node:path";
import type {
  EffectOutcome,
  Explanation,
  RulePlace,
  RuleVerdict,
  WindowExplanation,
  WindowResult,
} from "@hyprgraft/rules";
import { type Diagnostic, printable } from "@hyprgraft/user-files";
import { colorsFor, plural } from "../output.ts";

/** What `--json` prints. It has `layer`, or else `window`, with `address` if that is open. */
export interface Report extends Explanation, Partial<Omit<WindowExplanation, keyof Explanation>> {
  config: string;
  diagnostics: readonly Diagnostic[];
  layer?: string;
  address?: string;
}

type Tone = "bold" | "dim" | "green" | "yellow" | "red" | "reset";
type Line = readonly [tone: Tone, text: string];
type Where = (place: Partial<RulePlace>) => string;

const OUTCOMES: Record<EffectOutcome["status"], string> = {
  applied: "applied",
  overridden: "overridden",
  "too-late": "too late",
  expired: "taken back",
  ignored: "ignored",
};

const finding = (text: string, hint?: string): Line[] => [
  ["yellow", `      ${text}`],
  ...(hint?.split("\n") ?? []).map((line): Line => ["dim", `        ${line}`]),
];

function effectLines(effect: EffectOutcome, where: Where): Line[] {
  const { name, value, status, reason, by, hint } = effect;
  if (status === "applied") return [];
  const cause = by ? ` by ${by.name} ${by.value} at ${where(by)}` : `: ${reason}`;
  return finding(`${name} ${value} is ${OUTCOMES[status]}${cause}`, hint);
}

function headline({ name, text, status, file, line }: RuleVerdict, where: Where): string {
  const isOut = text !== "" && (status === "refused" || status === "disabled");
  const notes = [name, isOut && status].filter(Boolean).join(", ");
  return `  ${where({ file, line })}  ${notes && `(${notes}) `}${text}`.trimEnd();
}

function inFull(rule: RuleVerdict, tone: Tone, where: Where): Line[] {
  // An ignored effect repeats what the warning about its spelling says, without the fix.
  const effects = rule.effects.filter(
    ({ name, status }) => status !== "ignored" || !rule.problems.some((p) => p.about === name),
  );
  return [
    [tone, headline(rule, where)],
    ...rule.misses.flatMap(({ reason, hint }) => finding(reason, hint)),
    ...effects.flatMap((effect) => effectLines(effect, where)),
    ...rule.problems.flatMap(({ message, hint }) => finding(message, hint)),
  ];
}

function inBrief(rule: RuleVerdict, where: Where): Line[] {
  const props = rule.misses.map(({ prop }) => prop).join(", ");
  const cause = props ? `differs in ${props}` : "has nothing to match on";
  return [["dim", `${headline(rule, where)}  [${cause}]`]];
}

const SECTIONS = {
  missed: ["Did not match", "dim"],
  unreadable: ["Cannot be read", "red"],
  disabled: ["Would match, but disabled", "yellow"],
  refused: ["Would match, but Hyprland refuses how it is written", "red"],
  "near-miss": ["Near misses", "reset"],
  matched: ["Matched, in the order that they apply", "green"],
} as const;

function sectionOf({ status, text, wouldMatch, misses }: RuleVerdict): keyof typeof SECTIONS {
  if (status === "refused" && text === "") return "unreadable";
  if (wouldMatch !== false) return status;
  return misses.length > 0 && misses.every(({ near }) => near) ? "near-miss" : "missed";
}

function ruleSections({ rules, config }: Report, where: Where): Line[][] {
  const sections = Object.entries(SECTIONS).flatMap(([section, [title, tone]]): Line[][] => {
    const found = rules.filter((rule) => sectionOf(rule) === section);
    const lines = found.flatMap((rule) =>
      section === "missed" ? inBrief(rule, where) : inFull(rule, tone, where),
    );
    return found.length > 0 ? [[["bold", `${title} (${found.length})`], ...lines]] : [];
  });
  const old = rules.filter(({ status, text }) => status === "refused" && text).length;
  const advice: Line[] = [
    [
      "yellow",
      `Hyprland refuses ${plural(old, "rule")}, shown here in today's syntax. To rewrite:`,
    ],
    ["reset", `  hyprgraft rules upgrade ${config}`],
  ];
  return old > 0 ? [...sections, advice] : sections;
}

function describeState(window: WindowResult, { address, effects }: Report): string {
  const { floating, pinned, fullscreen, workspace, tags, position, size, opacity } = window;
  // The size of a window that is only described is a guess, unless a rule sets it.
  const isPlaced = position && size && (address || effects.some(({ name }) => name === "size"));
  return [
    floating ? "floating" : "tiled",
    pinned && "pinned",
    [false, "maximised", "full screen"][fullscreen],
    isPlaced && `${size.join("x")} at ${position.join(",")}${address ? "" : " on 1920x1080"}`,
    (address || effects.some(({ name }) => name === "workspace")) && `workspace ${workspace}`,
    opacity !== 1 && `opacity ${Number(opacity.toFixed(4))}`,
    tags.length > 0 && `tags ${tags.join(" ")}`,
  ]
    .filter(Boolean)
    .join(", ");
}

function resultSection(report: Report, where: Where): Line[] {
  const { effects, window, surprises = [] } = report;
  const rows = effects.map((effect) => [`${effect.name} ${effect.value}`, where(effect)] as const);
  const width = rows.reduce((most, [text]) => Math.min(Math.max(most, text.length), 48), 0);
  return [
    ["bold", window ? `Result: ${describeState(window, report)}` : "Result"],
    ...rows.map(([text, place]): Line => ["reset", `  ${text.padEnd(width)}  ${place}`]),
    ...(rows.length === 0 ? [["reset", "  No rule applies."] as const] : []),
    ...surprises.map(
      ({ prop, expected, actual }): Line => [
        "yellow",
        `  ${prop} is ${actual}, not ${expected}: setprop, or a rule that is not in these files, has set it`,
      ],
    ),
  ];
}

function subject({ window, layer, address }: Report): string {
  if (!window) return `Layer "${layer}"`;
  const renamed = (what: string, now: string, first: string) =>
    `${what} "${now}"${first === now ? "" : ` (opened as "${first}")`}`;
  const names = `${renamed("class", window.class, window.initialClass)}, ${renamed("title", window.title, window.initialTitle)}`;
  return `Window${address ? ` ${address}` : ""}: ${names}`;
}

/** What matters most comes last, where a terminal leaves it in view. */
export function formatExplanation(report: Report): string {
  const folder = `${dirname(report.config)}/`;
  const where: Where = ({ file = "", line }) =>
    `${file.startsWith(folder) ? file.slice(folder.length) : file}:${line}`;
  const counted = plural(report.rules.length, `${report.window ? "window" : "layer"} rule`);
  const sections: Line[][] = [
    [
      ["bold", subject(report)],
      ["reset", `Config: ${report.config}, with ${counted}`],
    ],
    ...ruleSections(report, where),
    resultSection(report, where),
  ];
  const colors = colorsFor();
  return sections
    .map((lines) => lines.map(([tone, text]) => colors[tone](printable(text))).join("\n"))
    .join("\n\n");
}

import type { Evaluation, Statement } from "@hyprgraft/hyprlang";
import type { Bind } from "@hyprgraft/ipc";
import type { RewriteShell } from "../shell/types.ts";
import { targetFor } from "../target.ts";
import { describeCalls, expectedAction } from "./bind-actions.ts";
import { type BindLine, bindLines, chordName, keyName, keyOfChord } from "./bind-lines.ts";
import { type Comparison, compareNamed, contrast, type Named, type Traits } from "./comparison.ts";
import { type Pair, query } from "./compositor.ts";
import { type Recorded, recordedBind, trace } from "./recorder.ts";
import type { Side } from "./side.ts";

const LISTED_FLAGS = [
  "locked",
  "release",
  "repeat",
  "longPress",
  "non_consuming",
  "auto_consuming",
  "submap_universal",
  "allow_input_capture",
];
/** Hyprland does not list these, so they come from the old line and the new call. */
const UNLISTED_FLAGS = {
  t: "transparent",
  i: "ignore_mods",
  p: "dont_inhibit",
  c: "click",
  g: "drag",
};

type Listed = Bind & Traits;

interface SeenBind {
  subject: string;
  traits: Traits;
}

/** An old bind and a new one that look alike, to be fired. */
export interface BindTwins {
  subject: string;
  dispatcher: string;
  arg: string;
  /** Which call of `hl.bind` made the new one. */
  number: number;
  lines: readonly Statement[];
}

function see(bind: Listed, key: string, unlisted: readonly string[], more: Traits): SeenBind {
  const flags = [...LISTED_FLAGS.filter((flag) => String(bind[flag]) === "true"), ...unlisted];
  const traits = { does: more.does, flags: flags.join(" ") || "none", ...more };
  const modmask = unlisted.includes(UNLISTED_FLAGS.i) ? 0 : bind.modmask;
  const subject = chordName({ modmask, key }) + (bind.submap && ` in submap ${bind.submap}`);
  return { subject, traits };
}

/** The line that made a listed bind. One of several keys is listed with none. */
function lineOf(bind: Listed, key: string, unused: Set<BindLine>): BindLine | undefined {
  for (const line of unused) {
    const { statement, modmask, flags } = line;
    const isSameKey = key === "" ? flags.includes("s") : line.key === key;
    if (!isSameKey || modmask !== bind.modmask || statement.key === "unbind") continue;
    const names = bind.mouse || statement.value.toLowerCase().includes(bind.dispatcher);
    if (names && statement.value.includes(bind.arg) && unused.delete(line)) return line;
  }
  return undefined;
}

async function readOldBinds(
  [before, after]: Pair<Side>,
  lines: readonly BindLine[],
  rewriteShell: RewriteShell,
) {
  const unused = new Set(lines);
  const seen = [];
  for (const bind of await query<Listed[]>(before.box, "binds")) {
    const listedKey = bind.catch_all
      ? "catchall"
      : bind.keycode
        ? `code:${bind.keycode}`
        : keyName([bind.key]);
    const line = lineOf(bind, listedKey, unused);
    const action = expectedAction(bind, targetFor(after.box.version), rewriteShell);
    const does = action
      ? describeCalls(await trace(after.box, action), before)
      : `${bind.dispatcher} ${bind.arg}`;
    const unlisted = Object.entries(UNLISTED_FLAGS).flatMap(([letter, name]) =>
      line?.flags.includes(letter) ? name : [],
    );
    const more = {
      does,
      ...(bind.description && { description: before.text(bind.description) }),
      ...(line?.devices && { devices: line.devices.split(" ").filter(Boolean).join(" ") }),
    };
    seen.push({ bind, ...see(bind, line?.key ?? listedKey, unlisted, more) });
  }
  return seen;
}

function deviceList(filter: Recorded | undefined): string {
  if (typeof filter !== "object" || Array.isArray(filter)) return "";
  return (filter.inclusive === "false" ? "!" : "") + [filter.list].flat().join(" ");
}

async function readNewBinds(side: Side, described: ReadonlySet<string>) {
  const seen = [];
  for (const bind of await query<Listed[]>(side.box, "binds")) {
    const { number, keys, options = {}, calls } = await recordedBind(side.box, bind.arg);
    const unlisted = Object.values(UNLISTED_FLAGS).filter((name) => options[name] === "true");
    const devices = deviceList(options.device);
    const more = { does: describeCalls(calls, side), ...(devices && { devices }) };
    const { subject, traits } = see(bind, keyOfChord(keys), unlisted, more);
    // A description where there was none changes nothing, and the user may have asked for them.
    const description =
      described.has(subject) && bind.description
        ? { description: side.text(bind.description) }
        : {};
    seen.push({ number: Number(number), subject, traits: { ...traits, ...description } });
  }
  return seen;
}

/** Compares keys, flags and the calls that each bind makes. It fires none. */
export async function compareBinds(
  sides: Pair<Side>,
  old: Evaluation,
  rewriteShell: RewriteShell,
): Promise<{ comparison: Comparison; twins: BindTwins[] }> {
  const lines = bindLines(old);
  const linesOf = (subject: string) => {
    const chord = subject.replace(/ in submap .*/s, "");
    return lines
      .filter((line) => (line.flags.includes("i") ? line.key : chordName(line)) === chord)
      .map(({ statement }) => statement);
  };
  const olds = await readOldBinds(sides, lines, rewriteShell);
  const subjectsOf = (wanted: boolean) =>
    olds.filter(({ bind }) => bind.has_description === wanted).map(({ subject }) => subject);
  const undescribed = new Set(subjectsOf(false));
  const described = new Set(subjectsOf(true).filter((subject) => !undescribed.has(subject)));
  const news = await readNewBinds(sides[1], described);
  const comparable = olds.map(({ traits: { description, ...traits }, ...rest }) => ({
    ...rest,
    traits: description && described.has(rest.subject) ? { ...traits, description } : traits,
  }));
  const twins = comparable.flatMap(({ bind: { dispatcher, arg }, subject, traits }) => {
    const twin = news.find((each) => each.subject === subject && !contrast([traits, each.traits]));
    return twin ? { subject, dispatcher, arg, number: twin.number, lines: linesOf(subject) } : [];
  });
  const named = (binds: readonly SeenBind[]): Named =>
    binds.map(({ subject, traits }) => [subject, traits]);
  return { comparison: compareNamed([named(comparable), named(news)], linesOf), twins };
}

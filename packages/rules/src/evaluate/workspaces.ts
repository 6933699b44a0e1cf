import type { Desktop, MonitorFacts, Neighbour, WorkspaceFacts } from "./facts.ts";

const isSpecial = ({ name }: WorkspaceFacts) => name.startsWith("special:");

function numberOf({ id, name }: WorkspaceFacts): number | undefined {
  if (id !== undefined && id > 0) return id;
  return id === undefined && /^\d+$/.test(name) ? Number(name) : undefined;
}

/** A workspace that does not exist yet is empty, and appears on `monitor`. */
export function workspaceNamed(desktop: Desktop, name: string, monitor: string): WorkspaceFacts {
  const shownOn = desktop.monitors.find(({ workspace }) => workspace === name)?.name;
  const found = desktop.workspaces.find((workspace) => workspace.name === name);
  return found ?? { name, monitor: shownOn ?? monitor, windows: [] };
}

export function monitorUnderCursor({ monitors, cursor }: Desktop): MonitorFacts | undefined {
  return monitors.find(({ position, size }) =>
    ([0, 1] as const).every((a) => cursor[a] >= position[a] && cursor[a] < position[a] + size[a]),
  );
}

export function findMonitor(desktop: Desktop, selector: string): MonitorFacts | undefined {
  const { monitors } = desktop;
  const [focused] = monitors;
  if (selector === "current") return focused;
  if (/^[-+]\d+$/.test(selector)) {
    const ring = monitors.toSorted((a, b) => a.id - b.id);
    return ring.at((ring.indexOf(focused) + Number(selector)) % ring.length);
  }
  if (/^\d+$/.test(selector)) return monitors.find(({ id }) => id === Number(selector));
  if (!selector.startsWith("desc:")) return monitors.find(({ name }) => name === selector);
  return monitors.find(({ description }) => description?.startsWith(selector.slice(5).trim()));
}

/**
 * The name of the workspace that a `workspace` effect asks for. Nothing for one that does not
 * exist, and for those that depend on history or on what else is open, such as `previous`.
 */
export function resolveWorkspace(
  desktop: Desktop,
  request: string,
  current: WorkspaceFacts,
): string | undefined {
  const numbered = (id: number) => desktop.workspaces.find((other) => numberOf(other) === id);
  const nameOf = (id: number) => numbered(Math.max(id, 1))?.name ?? String(Math.max(id, 1));
  const here = numberOf(current) ?? 0;

  if (request.startsWith("special")) return `special:${request.slice(8) || "special"}`;
  if (request.startsWith("name:")) return request.slice(5);
  if (/^\d+$/.test(request)) return nameOf(Number(request));
  if (/^[-+]\d+$/.test(request)) return nameOf(here + Number(request));
  if (!request.startsWith("empty")) return desktop.workspaces.find((w) => w.name === request)?.name;
  if (current.windows.length === 0) return current.name;
  let id = request.slice(5).includes("n") ? here + 1 : 1;
  while (numbered(id)?.windows.length) id++;
  return nameOf(id);
}

type Test = (workspace: WorkspaceFacts, desktop: Desktop) => boolean;

function truth(text: string): boolean | undefined {
  if (/^(?:true|on|yes)/.test(text)) return true;
  if (/^(?:false|off|no)/.test(text)) return false;
  return /^-?\d+$/.test(text) ? Number(text) !== 0 : undefined;
}

function range(text: string): ((value: number) => boolean) | undefined {
  const [, from, to] = /^(\d+)-(\d+)$/.exec(text)?.map(Number) ?? [];
  if (!from || !to || to < from) return undefined;
  return (value) => value >= from && value <= to;
}

/** A full-screen window covers all but the pinned ones. */
function inSight(windows: readonly Neighbour[]): Neighbour[] {
  const isCovered = windows.some(({ fullscreen }) => fullscreen);
  return windows.filter(
    ({ hidden, fullscreen, pinned }) => !hidden && (!isCovered || fullscreen || pinned),
  );
}

function countTest(text: string): Test | undefined {
  const [, flags = "", amount = ""] = /^([tfpgv]*)(.*)$/s.exec(text) ?? [];
  if (new Set(flags.replace("f", "t")).size < flags.length || /t.*f|f.*t/.test(flags)) return;
  const fits = /^\d+$/.test(amount) ? (count: number) => count === Number(amount) : range(amount);
  const counts = (window: Neighbour) =>
    !(flags.includes("t") && window.floating) &&
    !(flags.includes("f") && !window.floating) &&
    !(flags.includes("p") && !window.pinned);
  if (!fits) return undefined;
  return ({ windows }) => {
    const counted = (flags.includes("v") ? inSight(windows) : windows).filter(counts);
    if (!flags.includes("g")) return fits(counted.length);
    return fits(new Set(counted.flatMap(({ group }) => group ?? [])).size);
  };
}

function partTest(letter: string, text: string): Test | undefined {
  switch (letter) {
    case "r": {
      const fits = range(text);
      return fits && ((workspace) => fits(numberOf(workspace) ?? 0));
    }
    case "s":
      return (workspace) => truth(text) !== !isSpecial(workspace);
    case "m":
      return ({ monitor }, desktop) => findMonitor(desktop, text)?.name === monitor;
    case "n":
      if (text.startsWith("s:")) return ({ name }) => name.startsWith(text.slice(2));
      if (text.startsWith("e:")) return ({ name }) => name.endsWith(text.slice(2));
      return (workspace) =>
        truth(text) !== (numberOf(workspace) !== undefined || isSpecial(workspace));
    case "w":
      return countTest(text);
    case "f": {
      // f[-1] is no full-screen window, f[0] a full-screen one, f[1] a maximised one.
      const asked = Number.parseInt(text, 10);
      const wanted = [0, 2, 1][asked + 1];
      if (Number.isNaN(asked)) return undefined;
      return ({ windows }) =>
        wanted === undefined || wanted === (windows.find((w) => w.fullscreen)?.fullscreen ?? 0);
    }
  }
  return undefined;
}

/** Reads `3`, `name:mail`, `special:term` or `r[1-5] w[t1]`. Nothing if no workspace can fit it. */
export function parseWorkspaceSelector(written: string): Test | undefined {
  const selector = written.trim();
  if (/^\d+$/.test(selector)) return (w) => numberOf(w) === Math.max(Number(selector), 1);
  if (/^-\d+$/.test(selector)) {
    return (workspace, desktop) => {
      const [{ workspace: shown, name }] = desktop.monitors;
      const current = workspaceNamed(desktop, shown, name);
      return workspace.name === resolveWorkspace(desktop, selector, current);
    };
  }
  if (selector.startsWith("name:")) return ({ name }) => name === selector.slice(5);
  if (selector.startsWith("special")) return ({ name }) => name === selector;

  if (/^[\w -]+$/.test(selector)) {
    return ({ name }, { version }) => version >= "0.57" && name === selector;
  }

  const tests: Test[] = [];
  let end = 0;
  for (const [whole, letter = "", text = ""] of selector.matchAll(/\s*(\w)\[([^\]]*)\]/gy)) {
    const test = partTest(letter, text);
    if (!test) return undefined;
    tests.push(test);
    end += whole.length;
  }
  if (end < selector.length) return undefined;
  return (workspace, desktop) => tests.every((test) => test(workspace, desktop));
}

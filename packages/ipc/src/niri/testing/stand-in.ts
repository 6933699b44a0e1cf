import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isRequest } from "./requests.ts";

const TURNED = ["90", "270", "Flipped90", "Flipped270"];

/**
 * A server that speaks Niri's protocol and keeps a model of its outputs. As Niri does, it answers
 * only whole lines, stops reading after `EventStream`, ignores a mode that an output does not list
 * and a position that overlaps another output, and sends no event about outputs but workspaces.
 */
export async function startNiriStandIn({ outputs = [{ name: "eDP-1" }], windows = [] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "niri-"));
  const path = join(folder, "niri.sock");
  const plugged = new Map();
  const sockets = new Set();
  const streams = new Set();
  const keyboard = { names: ["English (US)"], current_idx: 0 };
  let nextId = 1;

  const add = ({
    name,
    make = "Acme",
    model = "Panel",
    serial = null,
    modes = [[1920, 1080, 60000]],
  }) => {
    const listed = modes.map(([width, height, refresh_rate], index) => ({
      width,
      height,
      refresh_rate,
      is_preferred: index === 0,
    }));
    plugged.set(name, {
      facts: { name, make, model, serial, modes: listed },
      id: nextId++,
      wants: {},
    });
  };
  const workspaces = () =>
    [...plugged.values()]
      .filter(({ wants }) => !wants.off)
      .map(({ facts, id }, index) => ({
        id,
        idx: 1,
        name: null,
        output: facts.name,
        is_urgent: false,
        is_active: true,
        is_focused: index === 0,
        active_window_id: null,
      }));
  const line = (value) => `${JSON.stringify(value)}\n`;
  const write = (text) => {
    for (const stream of streams) stream.write(text);
  };
  const changing = (change) => {
    const before = JSON.stringify(workspaces());
    change();
    if (JSON.stringify(workspaces()) !== before)
      write(line({ WorkspacesChanged: { workspaces: workspaces() } }));
  };

  function configure({ output, action }) {
    const wants = plugged.get(output)?.wants;
    if (!wants) return "OutputWasMissing";
    changing(() => {
      if (typeof action === "string") wants.off = action === "Off";
      else Object.assign(wants, Object.values(action)[0]);
    });
    return "Applied";
  }

  function answer(request) {
    if (request === "ReturnError") return { Err: "example compositor error" };
    if (request === "EventStream" || request.Action) return { Ok: "Handled" };
    if (request.Output) return { Ok: { OutputConfigChanged: configure(request.Output) } };
    if (request === "PickWindow") return { Ok: { PickedWindow: windows[0] ?? null } };
    if (request === "PickColor") return { Ok: { PickedColor: null } };
    const answers = {
      Version: "25.11 (stand-in)",
      Outputs: niri.outputs(),
      Workspaces: workspaces(),
      Windows: windows,
      Layers: niri.layers,
      KeyboardLayouts: keyboard,
      FocusedOutput: niri.outputs()[workspaces()[0]?.output] ?? null,
      FocusedWindow: windows.find((window) => window.is_focused) ?? null,
      OverviewState: { is_open: false },
      Casts: [],
    };
    return { Ok: { [request]: answers[request] } };
  }

  function handle(socket, text) {
    if (streams.has(socket)) return;
    const request = parse(text);
    if (!isRequest(request)) {
      niri.refused.push(text);
      socket.write(line({ Err: "error parsing request" }));
      return;
    }
    niri.requests.push(request);
    socket.write(line(answer(request)));
    if (request !== "EventStream") return;
    streams.add(socket);
    socket.write(line({ WorkspacesChanged: { workspaces: workspaces() } }));
    socket.write(line({ WindowsChanged: { windows } }));
    socket.write(line({ KeyboardLayoutsChanged: { keyboard_layouts: keyboard } }));
    socket.write(line({ OverviewOpenedOrClosed: { is_open: false } }));
    socket.write(line({ ConfigLoaded: { failed: false } }));
    socket.write(line({ CastsChanged: { casts: [] } }));
  }

  const server = createServer({ allowHalfOpen: true }, (socket) => {
    let pending = "";
    sockets.add(socket.setEncoding("utf8"));
    socket.on("data", (text) => {
      const lines = (pending + text).split("\n");
      pending = lines.pop();
      for (const whole of lines) handle(socket, whole);
    });
    socket.on("end", () => {
      if (pending) handle(socket, pending);
      if (!streams.has(socket)) socket.end();
    });
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      sockets.delete(socket);
      streams.delete(socket);
    });
  });

  const niri = {
    env: { NIRI_SOCKET: path },
    requests: [],
    /** Lines that were no request. A test of a client expects none. */
    refused: [],
    layers: [],
    outputs: () => arrange([...plugged.values()]),
    plug: (output) => changing(() => add(output)),
    unplug: (name) => changing(() => plugged.delete(name)),
    emit: (event) => write(line(event)),
    write,
    /** What Niri does to a client that reads too slowly. */
    dropStreams() {
      for (const stream of streams) stream.destroy();
      streams.clear();
    },
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const socket of sockets) socket.destroy();
      await closed;
      rmSync(folder, { recursive: true, force: true });
    },
  };
  for (const output of outputs) add(output);
  await new Promise((resolve) => server.listen(path, resolve));
  return niri;
}

function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Outputs that ask for a position come first; the others line up to the right. */
function arrange(plugged) {
  const placed = [];
  const asks = ({ wants }) => Number(Boolean(wants.position?.Specific));
  const entries = plugged
    .toSorted((a, b) => asks(b) - asks(a) || a.facts.name.localeCompare(b.facts.name))
    .map(({ facts, wants }) => {
      const fixed = {
        ...facts,
        physical_size: null,
        is_custom_mode: false,
        vrr_supported: false,
        vrr_enabled: false,
      };
      if (wants.off) return [facts.name, { ...fixed, current_mode: null, logical: null }];
      const current_mode = Math.max(
        0,
        facts.modes.findIndex((mode) => isMode(mode, wants.mode?.Specific)),
      );
      const { scale: { Specific: scale = 1 } = {}, transform = "Normal" } = wants;
      const sides = ["width", "height"].map((side) =>
        Math.ceil(facts.modes[current_mode][side] / scale),
      );
      const [width, height] = TURNED.includes(transform) ? sides.reverse() : sides;
      const asked = wants.position?.Specific;
      const fits = asked && !placed.some((other) => overlap(other, { ...asked, width, height }));
      const { x, y } = fits
        ? asked
        : { x: Math.max(0, ...placed.map((other) => other.x + other.width)), y: 0 };
      const logical = { x, y, width, height, scale, transform };
      placed.push(logical);
      return [facts.name, { ...fixed, current_mode, logical }];
    });
  return Object.fromEntries(entries);
}

const isMode = (mode, wanted) =>
  mode.width === wanted?.width &&
  mode.height === wanted.height &&
  (!wanted.refresh || Math.round(wanted.refresh * 1000) === mode.refresh_rate);

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { isWireEvent } from "./events/parse.ts";
import { lineReader } from "./events/socket.ts";
import { dispatcherNames, eventNames, IpcError, parseDispatcher, renderAction } from "./index.ts";
import { StateTracker } from "./state.ts";

const WORDS =
  "1 0 -1 +2 10% exact l r b prev top on off toggle set lock down silent mon: class:a active name:x tiled movewindow resizewindow";
const piece = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...WORDS.split(" ")) },
  { weight: 4, arbitrary: fc.constantFrom(" ", " ", ",", ", ") },
  fc.string({ maxLength: 3 }),
);
const args = fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join(""));

test("a dispatcher is refused with a reason, or means the same once it is written back", () => {
  const hyprlang = { dialect: "hyprlang", version: "0.56" };
  const property = fc.property(fc.constantFrom(...dispatcherNames()), args, (name, text) => {
    let action;
    let written;
    try {
      action = parseDispatcher(name, text);
      written = renderAction(action, hyprlang);
    } catch (error) {
      expect(error).toBeInstanceOf(IpcError);
      return;
    }
    if (action.type !== "noOp") expect(parseDispatcher(written)).toEqual(action);
    expect(renderAction(action, { dialect: "lua", version: "0.57" })).toMatch(/^(hl|function)/);
  });
  fc.assert(property, fuzzRuns(3000));
});

test("lines come out the same however the stream is cut", () => {
  const lines = fc.array(fc.string({ unit: "grapheme" }));
  const property = fc.property(lines, fc.array(fc.integer({ min: 1, max: 40 })), (sent, sizes) => {
    const received = [];
    const read = lineReader((line) => received.push(line));
    let rest = Buffer.from(sent.map((line) => `${line}\n`).join(""));
    // As on a socket: one buffer, with older bytes after the new ones.
    const buffer = Buffer.alloc(40, "\n");
    while (rest.length > 0) {
      const length = rest.copy(buffer, 0, 0, sizes.pop() ?? 40);
      read(buffer, length);
      rest = rest.subarray(length);
    }
    expect(received).toEqual(sent);
  });
  fc.assert(property, fuzzRuns(200));
});

test("events about things that it has never seen add no window or monitor to the state", () => {
  const event = fc.tuple(fc.constantFrom(...eventNames().filter(isWireEvent)), args);
  const property = fc.property(fc.array(event), (events) => {
    const state = new StateTracker();
    for (const [name, data] of events) state.apply(name, data);
    expect([state.windows.size, state.monitors.size, state.activeWindow]).toEqual([
      0,
      0,
      undefined,
    ]);
  });
  fc.assert(property, fuzzRuns(200));
});

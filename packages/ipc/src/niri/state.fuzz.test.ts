import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../../tooling/testing/fuzz.ts";
import { applyEvent, emptyState } from "./state.ts";

const id = fc.integer({ min: 1, max: 5 });
const event = (name, fields) => fc.record(fields).map((data) => ({ name, data }));
const anyEvent = fc.oneof(
  event("WindowOpenedOrChanged", { window: fc.record({ id, is_focused: fc.boolean() }) }),
  event("WindowClosed", { id }),
  event("WindowFocusChanged", { id: fc.option(id) }),
  event("WindowUrgencyChanged", { id, urgent: fc.boolean() }),
  event("WorkspaceActivated", { id, focused: fc.boolean() }),
);
const workspaces = [
  { id: 1, output: "A", is_active: true, is_focused: true },
  { id: 2, output: "A", is_active: false, is_focused: false },
  { id: 3, output: "B", is_active: true, is_focused: false },
  { id: 4, output: "B", is_active: false, is_focused: false },
];

test("any events leave the open windows, one focus, and one active workspace an output", () => {
  const property = fc.property(fc.array(anyEvent, { maxLength: 30 }), (events) => {
    let state = applyEvent(emptyState, { name: "WorkspacesChanged", data: { workspaces } });
    const open = new Set();
    for (const { name, data } of events) {
      state = applyEvent(state, { name, data });
      if (name === "WindowOpenedOrChanged") open.add(data.window.id);
      if (name === "WindowClosed") open.delete(data.id);
      const active = state.workspaces.filter((workspace) => workspace.is_active);
      expect(state.windows.map((window) => window.id)).toEqual([...open]);
      expect(state.windows.filter((window) => window.is_focused).length).toBeLessThan(2);
      expect(active.map((workspace) => workspace.output)).toEqual(["A", "B"]);
      expect(state.workspaces.filter((workspace) => workspace.is_focused)).toHaveLength(1);
      if (name === "WorkspaceActivated" && data.id < 5) {
        expect(active.map((workspace) => workspace.id)).toContain(data.id);
      }
    }
  });
  fc.assert(property, fuzzRuns(100));
});

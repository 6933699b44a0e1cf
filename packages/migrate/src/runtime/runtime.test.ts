import { expect, test } from "vitest";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { sourcedFiles, targetFor, translateFragment, translateRequest } from "./index.ts";

const options = { target: "0.57", env: {} } as const;

test.each([
  ["dispatch workspace 4", "dispatch hl.dsp.focus({ workspace = 4 })"],
  ["/keyword general:border_size 6", "/eval hl.config({ general = { border_size = 6 } })"],
  [
    "[[BATCH]]dispatch exec [float; pin] a; j/clients",
    '[[BATCH]]dispatch hl.dsp.exec_cmd("a", { float = true, pin = true });j/clients',
  ],
])("the request %j is translated", (request, expected) => {
  expect(translateRequest(request, options)).toEqual({ kind: "translated", request: expected });
});

test.each(["j/clients", "dispatch hl.dsp.exit()", "dispatch my_action"])(
  "%j is not an old request",
  (request) => {
    expect(translateRequest(request, options)).toEqual({ kind: "not-legacy" });
  },
);

test("a request that the old Hyprland refused is refused", () => {
  expect(translateRequest("keyword general:nothing 1", options)).toMatchObject({ kind: "refused" });
});

test("a fragment's monitor starts from defaults, whatever the session holds", () => {
  const { lua, monitors, diagnostics } = translateFragment(
    "monitor = DP-1,preferred,0x0,2\nmonitor = DP-1,transform,1\noops",
    options,
  );
  expect(lua).toContain("disabled = false");
  expect(monitors).toMatchObject([{ output: "DP-1", scale: 2, transform: 1 }]);
  expect(diagnostics).toMatchObject([{ severity: "error", line: 3 }]);
});

test("a version finds its nearest target", () => {
  expect(["0.55.2", "0.56.2", "0.58.0", "1.0"].map(targetFor)).toEqual([
    "0.55",
    "0.56",
    "0.57",
    "0.57",
  ]);
});

test("sourcedFiles follows a source that only today's Hyprland reads", () => {
  const folder = scratchFolder({
    "main.conf": "# hyprlang if HYPRLAND_V_0_53\nsource = new.conf\n# hyprlang endif\n",
    "new.conf": "",
  });
  expect(sourcedFiles(`${folder}/main.conf`, { env: {} })).toContain(`${folder}/new.conf`);
});

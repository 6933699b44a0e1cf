import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { connectHyprland, listInstances } from "./index.ts";
import { startStandIn } from "./testing/stand-in.ts";

test("a Hyprland too old to know `status` speaks hyprlang, and its tag gives the version", async () => {
  const hyprland = await (await startStandIn()).connect();
  expect(hyprland).toMatchObject({ dialect: "hyprlang", version: "0.54.1" });
});

test("with no session the error says so, and a dead one's folder is not a session", async () => {
  const runtimeDir = scratchFolder({
    "hypr/dead/hyprland.lock": "2147483646\nwayland-1\n",
    "hypr/dead/.socket.sock": "",
  });
  const env = { XDG_RUNTIME_DIR: runtimeDir };
  expect(listInstances(env)).toEqual([]);
  await expect(connectHyprland({ env })).rejects.toMatchObject({ code: "no-instance" });
  await expect(
    connectHyprland({ env: { ...env, HYPRLAND_INSTANCE_SIGNATURE: "dead" } }),
  ).rejects.toMatchObject({ code: "connection", cause: { code: "ENOENT" } });
});

test("a list of actions is one request, and events that the state can follow cause none", async () => {
  const standIn = await startStandIn();
  const hyprland = await standIn.connect();
  Object.assign(standIn.replies, { "dispatch workspace 2": "ok", "dispatch killactive": "ok" });
  standIn.requests.length = 0;
  await hyprland.run({ type: "focusWorkspace", workspace: 2 }, { type: "closeWindow" });
  const last = hyprland.events.custom.next();
  await standIn.send(
    "createworkspacev2>>-98,special:pad\nactivewindowv2>>a1\nwindowtitlev2>>a1,x\n" +
      "createworkspacev2>>2,2\nworkspacev2>>2,2\ndestroyworkspacev2>>1,1\ncustom>>\n",
  );
  await last;
  expect(standIn.requests).toEqual(["[[BATCH]]dispatch workspace 2;dispatch killactive"]);
  expect(hyprland.state.activeWorkspace.id).toBe(2);
});

test("an event and a reply that come in pieces are put together", async () => {
  const standIn = await startStandIn();
  const hyprland = await standIn.connect();
  const heard = hyprland.events.custom.next();
  for (const byte of Buffer.from("custom>>é☃\n")) {
    await standIn.send(Buffer.of(byte));
    await setImmediate();
  }
  expect(await heard).toEqual({ data: "é☃" });

  const errors = Array(50_000).fill("☃");
  const bytes = Buffer.from(JSON.stringify(errors));
  standIn.replies["j/configerrors"] = (socket) =>
    socket.write(bytes.subarray(0, 3), () =>
      setImmediate().then(() => socket.end(bytes.subarray(3))),
    );
  expect(await hyprland.query("configerrors")).toEqual(errors);
});

test("a broken event stream is reopened, the state refreshed and the caller told", async () => {
  const standIn = await startStandIn();
  const hyprland = await standIn.connect();
  const told = Promise.all([
    hyprland.events.disconnected.next(),
    hyprland.events.reconnected.next(),
  ]);
  const heard = hyprland.events.custom.next();
  await standIn.send("custom>>half a li");
  standIn.showWorkspace(5);
  standIn.dropReader();
  await told;
  expect(hyprland.state.activeWorkspace.id).toBe(5);
  await standIn.send("custom>>after\n");
  expect(await heard).toEqual({ data: "after" });
});

test("in a scope that is made after Hyprland has exited, no wait goes on for ever", async () => {
  const standIn = await startStandIn();
  const hyprland = await standIn.connect();
  const exited = hyprland.events.exited.next();
  standIn.exit();
  await exited;
  await setImmediate();
  await expect(hyprland.scope().events.custom.next()).rejects.toMatchObject({ name: "AbortError" });
});

test("a silent Hyprland is a time-out, and one that hangs up is not a success", async () => {
  const standIn = await startStandIn();
  const hyprland = await standIn.connect({ timeoutMs: 500 });
  standIn.replies["j/locked"] = () => {};
  standIn.replies["dispatch exit"] = "";
  await expect(hyprland.query("locked")).rejects.toMatchObject({ code: "timeout" });
  await expect(hyprland.run({ type: "exit" })).rejects.toMatchObject({ code: "connection" });
});

test("known faults in JSON are repaired, and others are named", async () => {
  const standIn = await startStandIn();
  const hyprland = await standIn.connect();
  standIn.replies["j/devices"] =
    '{"tablets": [{"name": "nan,}", "size": -nan, "type": "tool",\n}]}';
  standIn.replies["j/binds"] = '[{"keycode": Return}]';
  standIn.replies["j/clients"] = "[1]";
  expect(await hyprland.query("devices")).toEqual({
    tablets: [{ name: "nan,}", size: null, type: "tool" }],
  });
  await expect(hyprland.query("binds")).rejects.toMatchObject({
    code: "bad-reply",
    cause: expect.any(SyntaxError),
  });
  await expect(hyprland.query("clients")).rejects.toMatchObject({ code: "bad-reply" });
});

test.for(["", "dispatch event a\0b", "x".repeat(1024 * 1024 + 1)])(
  "a request that Hyprland would mangle is not sent (%#)",
  async (request) => {
    const hyprland = await (await startStandIn()).connect();
    await expect(hyprland.request(request)).rejects.toMatchObject({ code: "invalid-argument" });
  },
);

test("a deprecated event warns once, names its replacement, and still works", async () => {
  const standIn = await startStandIn();
  const warnings = [];
  const hyprland = await standIn.connect({ onWarning: (message) => warnings.push(message) });
  const heard = [hyprland.events.activewindow.next(), hyprland.scope().events.activewindow.next()];
  await standIn.send("activewindow>>calc,Sum, total\n");
  expect(await Promise.all(heard)).toEqual(Array(2).fill({ class: "calc", title: "Sum, total" }));
  expect(warnings).toEqual(['The event "activewindow" is deprecated: use "activewindowv2".']);
});

test("a listener's error goes to its own scope, and unknown events come raw", async () => {
  const standIn = await startStandIn();
  const hyprland = await standIn.connect();
  const errors = [];
  hyprland.scope({ onError: (error) => errors.push(error.message) }).events.raw.connect(() => {
    throw new Error("mine");
  });
  const heard = hyprland.events.raw.next();
  await standIn.send("not an event\nconstructor>>a>>b\n");
  expect(await heard).toEqual({ name: "constructor", data: "a>>b" });
  expect(errors).toEqual(["mine"]);
});

import { once } from "node:events";
import { createConnection, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { connectNiri } from "./index.ts";
import { startNiriStandIn } from "./testing/stand-in.ts";

const window = (id, more = {}) => ({ id, title: `w${id}`, is_focused: false, ...more });

async function start(world = {}, options = {}) {
  const server = await startNiriStandIn(world);
  const niri = await connectNiri({ env: server.env, ...options });
  onTestFinished(async () => {
    await niri.dispose();
    await server.stop();
  });
  return { server, niri };
}

async function serve(onConnection) {
  const path = join(scratchFolder(), "niri.sock");
  const server = createServer(onConnection).listen(path);
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { NIRI_SOCKET: path };
}

test("the version and the state are there once it has connected", async () => {
  const { niri } = await start({ outputs: [{ name: "B" }, { name: "A" }], windows: [window(7)] });
  expect(niri.version).toMatch(/^25\.11/);
  expect(niri.state).toMatchObject({
    outputs: ["A", "B"],
    windows: [{ id: 7 }],
    keyboardLayouts: { names: ["English (US)"] },
  });
});

test("queries give the content of their response, null included", async () => {
  const { niri } = await start({ windows: [window(7)] });
  expect(await niri.query("Outputs")).toMatchObject({ "eDP-1": { logical: { width: 1920 } } });
  expect(await niri.query("FocusedWindow")).toBeNull();
  expect(await niri.query("PickWindow")).toMatchObject({ id: 7 });
  expect(await niri.query("PickColor")).toBeNull();
});

test("actions go out in order, and one that is refused stops the rest", async () => {
  const { niri, server } = await start();
  const good = [{ ToggleOverview: {} }, { Spawn: { command: ["echo", "two\nlines"] } }];
  const run = niri.run(...good, { FocusWindow: { id: "7" } }, { CloseWindow: {} });
  await expect(run).rejects.toMatchObject({ code: "rejected", message: /error parsing request/ });
  expect(server.requests.slice(2)).toEqual(good.map((Action) => ({ Action })));
});

test("an output is configured, and a missing one is reported", async () => {
  const { niri, server } = await start();
  const actions = [{ Scale: { scale: { Specific: 2 } } }, { Transform: { transform: "90" } }];
  expect(await niri.configureOutput("eDP-1", ...actions)).toBe(true);
  expect(server.outputs()["eDP-1"].logical).toMatchObject({ width: 540, height: 960 });
  expect(await niri.configureOutput("DP-9", "Off")).toBe(false);
});

test("events split anywhere arrive whole, and unreadable or unknown ones are skipped", async () => {
  const { niri, server } = await start();
  const opened = niri.events.WindowOpenedOrChanged.next();
  server.write('not json\n{"FromTheFuture":{}}\n{"WorkspacesChanged":7}\n');
  const event = { WindowOpenedOrChanged: { window: window(1, { title: "é✓" }) } };
  for (const byte of Buffer.from(`${JSON.stringify(event)}\n`)) {
    server.write(Buffer.of(byte));
    await new Promise(setImmediate);
  }
  expect((await opened).window.title).toBe("é✓");
  expect(niri.state).toMatchObject({ outputs: ["eDP-1"], windows: [{ id: 1 }] });
});

test("outputs that come and go become events, also while the stream was down", async () => {
  const { niri, server } = await start();
  const seen = [];
  niri.events.OutputAdded.connect(({ name }) => seen.push(`+${name}`));
  niri.events.OutputRemoved.connect(({ name }) => seen.push(`-${name}`));
  server.plug({ name: "DP-1" });
  await niri.configureOutput("eDP-1", "Off");
  await expect.poll(() => seen).toEqual(["+DP-1", "-eDP-1"]);
  server.dropStreams();
  server.plug({ name: "DP-2" });
  await expect.poll(() => seen).toEqual(["+DP-1", "-eDP-1", "+DP-2"]);
});

test("connecting is not reported as a config reload", async () => {
  const { niri, server } = await start();
  const loaded = niri.events.ConfigLoaded.next();
  server.emit({ ConfigLoaded: { failed: true } });
  expect(await loaded).toEqual({ failed: true });
});

test("disposing a scope ends its listeners and its children's, and no others", async () => {
  const { niri, server } = await start();
  const scope = niri.scope();
  const seen = [];
  scope.events.WindowClosed.connect(() => seen.push("scope"));
  scope.scope().events.WindowClosed.connect(() => seen.push("child"));
  niri.events.WindowClosed.connect(() => seen.push("root"));
  await scope.dispose();
  server.emit({ WindowClosed: { id: 1 } });
  await expect.poll(() => seen).toEqual(["root"]);
  await expect(scope.query("Windows")).rejects.toMatchObject({ code: "closed" });
  expect(await niri.query("Windows")).toEqual([]);
});

test("a listener's failure goes to its own scope", async () => {
  const { niri, server } = await start();
  const errors = [];
  const scope = niri.scope({ onError: (error) => errors.push(error.message) });
  scope.events.WindowClosed.connect(() => Promise.reject(new Error("oops")));
  server.emit({ WindowClosed: { id: 1 } });
  await expect.poll(() => errors).toEqual(["oops"]);
});

test("it says when Niri has gone, and ends what waits for an event", async () => {
  const { niri, server } = await start();
  const gone = niri.events.Disconnected.next();
  const waiting = expect(niri.events.WindowClosed.next()).rejects.toThrow(/closed/);
  await server.stop();
  expect((await gone).reason).toMatch(/Niri/);
  await waiting;
});

test.each([
  ["no-instance", async () => ({})],
  ["connection", async () => ({ NIRI_SOCKET: join(scratchFolder(), "none") })],
  ["timeout", () => serve((socket) => socket.resume())],
  ["bad-reply", () => serve((socket) => socket.resume().end('{"Ok":"Handled"}\n'))],
])("a failure to connect has the code %s", async (code, makeEnv) => {
  const timeoutMs = code === "timeout" ? 50 : 30_000;
  await expect(connectNiri({ env: await makeEnv(), timeoutMs })).rejects.toMatchObject({ code });
});

test.each([
  '"outputs"',
  '{"Action":"ToggleOverview"}',
  '{"Action":{"FocusWindow":{}}}',
  '{"Action":{"FocusColumn":{"index":-1}}}',
  '{"Output":{"output":"eDP-1","action":{"Scale":{"Specific":2}}}}',
  '{"Output":{"output":"eDP-1","action":{"Position":{"position":{"Specific":{"x":0.5,"y":0}}}}}}',
])("the stand-in refuses %s", async (request) => {
  const { server } = await start();
  const [reply] = await once(createConnection(server.env.NIRI_SOCKET).end(request), "data");
  expect(JSON.parse(reply)).toEqual({ Err: "error parsing request" });
});

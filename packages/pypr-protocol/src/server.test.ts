import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { isListening, sendCommand, serve } from "./index.ts";
import { MAX_REQUEST_BYTES } from "./wire.ts";

const freshPath = () => join(scratchFolder({}), ".pyprland.sock");

async function start(handler = (line) => line, options = {}) {
  const server = await serve(handler, { path: freshPath(), ...options });
  onTestFinished(server.close);
  return server;
}

async function open(path) {
  const socket = connect({ path, allowHalfOpen: true }).on("error", () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  return socket;
}

function leaveStaleSocket(path) {
  const script = "net.createServer().listen(process.argv[1], () => process.kill(process.pid, 9))";
  spawnSync(process.execPath, ["-e", script, path]);
  expect(statSync(path).isSocket()).toBe(true);
}

test.each([
  { sent: "toggle term\n", reply: "OK\ntoggle term\n" },
  { sent: "no line break", reply: "OK\nno line break\n" },
  { sent: "  padded \r\nignored\n", reply: "OK\npadded\n" },
  { sent: "", reply: "ERROR: No command provided\n" },
  { sent: " \n", reply: "ERROR: Empty command\n" },
  { sent: Buffer.from([0x61, 0xff, 0x0a]), reply: "OK\na\ufffd\n" },
])("answers $sent with $reply", async ({ sent, reply }) => {
  const { path } = await start();
  expect(await text((await open(path)).end(sent))).toBe(reply);
});

test("answers a client that never shuts down its side", async () => {
  const socket = await open((await start(() => undefined)).path);
  socket.write("show term\n");
  expect(await text(socket)).toBe("OK\n");
});

test.each([
  () => Promise.reject(new Error("two\nlines")),
  () => {
    throw "two\nlines";
  },
])("a handler's failure reaches the client", async (handler) => {
  const { path } = await start(handler);
  const failure = { code: "command-failed", exitCode: 4, message: "two\nlines" };
  await expect(sendCommand("x", { path })).rejects.toMatchObject(failure);
});

test("takes 1 MiB, and refuses a byte more by naming the limit", async () => {
  const { path } = await start((line) => String(line.length));
  const longest = "x".repeat(MAX_REQUEST_BYTES);
  expect(await sendCommand(longest, { path })).toBe("1048576");
  expect(await text((await open(path)).end(`${longest}x\n`))).toMatch(/^ERROR: .*1 MiB/);
  await expect(sendCommand(`${longest}x`, { path })).rejects.toMatchObject({ exitCode: 1 });
});

test("stops reading from a flood, and serves others meanwhile", async () => {
  const { path } = await start(undefined, { patienceMs: 500 });
  const flooder = await open(path);
  const outcome = new Promise((resolve) => flooder.write(Buffer.alloc(32 << 20, "x"), resolve));
  expect(await sendCommand("still here", { path })).toBe("still here");
  expect(await outcome).toBeInstanceOf(Error);
});

test("holds 200 commands at once, and gives each its own reply", async () => {
  const waiting = [];
  const { path } = await start((line) => new Promise((r) => waiting.push(() => r(line))));
  const words = Array.from({ length: 200 }, (_, index) => `n${index}`);
  const replies = Promise.all(words.map((word) => sendCommand(word, { path })));
  await expect.poll(() => waiting.length).toBe(200);
  for (const release of waiting.reverse()) release();
  expect(await replies).toEqual(words);
});

test("drops a client that stalls, and runs none of its half-sent command", async () => {
  const lines = [];
  const { path } = await start((line) => void lines.push(line), { patienceMs: 50 });
  const stalled = await open(path);
  stalled.write("exi");
  expect(await text(stalled).catch(() => "")).toBe("");
  expect(lines).toEqual([]);
});

test("a crowd of silent clients loses its oldest, and locks nobody out", async () => {
  const { path } = await start(undefined, { patienceMs: 600_000 });
  const oldest = await open(path);
  for (let count = 0; count < 512; count++) await open(path);
  expect(await text(oldest)).toBe("");
  expect(await sendCommand("in", { path })).toBe("in");
});

test("runs the command of a client that hangs up at once", async () => {
  const lines = [];
  const { path } = await start(async (line) => String(lines.push(line)));
  const socket = await open(path);
  socket.write("toggle term\n", () => socket.destroy());
  await expect.poll(() => lines).toEqual(["toggle term"]);
  expect(await sendCommand("next", { path })).toBe("2");
});

test("keeps no timer once its clients have gone", async () => {
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  const before = timers();
  const { path } = await start(undefined, { patienceMs: 600_000 });
  await Promise.all(Array.from({ length: 20 }, () => sendCommand("x", { path })));
  await expect.poll(timers).toBeLessThan(before + 5);
});

test("of several that find a stale socket, exactly one takes it", async () => {
  const path = freshPath();
  leaveStaleSocket(path);
  expect(await isListening(path)).toBe(false);
  const outcomes = await Promise.allSettled(["a", "b", "c"].map((id) => start(() => id, { path })));
  const codes = outcomes.map((outcome) => outcome.reason?.code ?? "listening");
  expect(codes.toSorted()).toEqual(["already-running", "already-running", "listening"]);
  expect(await sendCommand("who", { path })).toBe("abc"[codes.indexOf("listening")]);
  expect(readdirSync(dirname(path))).toEqual([".pyprland.sock"]);
});

test("leaves a file that is not a socket alone", async () => {
  const path = join(scratchFolder({ notes: "keep" }), "notes");
  await expect(start(undefined, { path })).rejects.toMatchObject({ code: "cannot-listen" });
  expect(readFileSync(path, "utf8")).toBe("keep");
});

test("the socket and its new folder are the user's alone", async () => {
  const { path } = await start(undefined, { path: join(scratchFolder({}), "new/socket") });
  expect([path, dirname(path)].map((each) => statSync(each).mode & 0o777)).toEqual([0o600, 0o700]);
});

test.runIf(process.geteuid() === 0)("refuses a folder that another user made", async () => {
  const path = freshPath();
  chownSync(dirname(path), 65534, 65534);
  await expect(start(undefined, { path })).rejects.toThrow("belongs to another user");
});

test("works in a folder too long for a socket address", async () => {
  const { path } = await start(undefined, { path: join(scratchFolder({}), "é".repeat(70), "s") });
  expect(statSync(path).isSocket()).toBe(true);
  expect(await sendCommand("far", { path })).toBe("far");
});

test("a command that closes the server is still answered", async () => {
  const server = await start(() => {
    server.close();
    return "bye";
  });
  const { path } = server;
  expect(await sendCommand("exit", { path })).toBe("bye");
  expect(existsSync(path)).toBe(false);
  await expect(sendCommand("x", { path })).rejects.toMatchObject({ exitCode: 3 });
});

test("closing spares a successor's socket", async () => {
  const { path, close } = await start();
  rmSync(path);
  await start(() => "successor", { path });
  await close();
  expect(await sendCommand("who", { path })).toBe("successor");
});

test("a client can give up on a command that never ends", async () => {
  const controller = new AbortController();
  const { path } = await start(() => new Promise(() => controller.abort(new Error("enough"))));
  await expect(sendCommand("x", { path, signal: controller.signal })).rejects.toThrow("enough");
});

import { execFile, execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { controlSocketPath, nativeClientPath, sendCommand, serve } from "./index.ts";

beforeAll(() => {
  execFileSync("sh", [fileURLToPath(new URL("../native/build.sh", import.meta.url))]);
});

const client = (args, env, program = nativeClientPath()) =>
  new Promise((resolve) => {
    execFile(program, args, { env, maxBuffer: 1 << 26 }, (error, stdout, stderr) => {
      resolve({ code: error?.code ?? 0, stdout, stderr });
    });
  });

async function echoServer(env = { XDG_DATA_HOME: scratchFolder({}) }) {
  onTestFinished((await serve((line) => line, { env })).close);
  return env;
}

describe("both clients find the daemon", () => {
  const id = `test-${randomUUID().slice(0, 8)}`;
  const hyprland = (runtime) => {
    mkdirSync(`${runtime}/hypr/${id}`, { recursive: true });
    return { HYPRLAND_INSTANCE_SIGNATURE: id, XDG_RUNTIME_DIR: runtime, NIRI_SOCKET: "/no/niri" };
  };
  const ofLength = (root, length) => `${root}/`.padEnd(length - `/hypr/${id}`.length, "r");

  test.each([
    ["beside Hyprland, before Niri", (root) => [hyprland(root), `${root}/hypr/${id}`]],
    [
      "in a folder of 91 bytes",
      (r) => [hyprland(ofLength(r, 91)), `${ofLength(r, 91)}/hypr/${id}`],
    ],
    ["in /tmp from 92 bytes", (root) => [hyprland(ofLength(root, 92)), `/tmp/.pypr-${id}`]],
    [
      "in /tmp with no runtime folder",
      () => [{ HYPRLAND_INSTANCE_SIGNATURE: id }, `/tmp/hypr/${id}`],
    ],
    [
      "in /tmp when the instance's folder is missing",
      (root) => [{ HYPRLAND_INSTANCE_SIGNATURE: id, XDG_RUNTIME_DIR: root }, `/tmp/hypr/${id}`],
    ],
    ["beside Niri", (root) => [{ NIRI_SOCKET: `${root}/niri.sock`, HOME: "/no" }, root]],
    [
      "in XDG_DATA_HOME",
      (root) => [{ XDG_DATA_HOME: root, HYPRLAND_INSTANCE_SIGNATURE: "" }, root],
    ],
    ["at home", (root) => [{ HOME: root, XDG_DATA_HOME: "" }, `${root}/.local/share`]],
    ["in a very long folder", (r) => [{ XDG_DATA_HOME: ofLength(r, 200) }, ofLength(r, 200)]],
  ])("%s", async (_, arrange) => {
    const [env, folder] = arrange(scratchFolder({}));
    expect(controlSocketPath(env)).toBe(`${folder}/.pyprland.sock`);
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    await echoServer(env);
    expect(await sendCommand("hi", { env })).toBe("hi");
    expect(await client(["hi"], env)).toEqual({ code: 0, stdout: "hi\n", stderr: "" });
  });
});

test.each([
  { reply: "OK\n", code: 0, printed: "" },
  { reply: "OK\n  indented \n\n", code: 0, printed: "  indented \n" },
  { reply: "OK: done \n", code: 0, printed: "done\n" },
  { reply: "2.4.7\n\n", code: 0, printed: "2.4.7\n" },
  { reply: "ERROR: two\nlines\n", code: 4, printed: "Error: two\nlines\n" },
  { reply: "", code: 3, printed: "Error: The daemon hung up without answering.\n" },
  { reply: `OK\n${"x".repeat(300_000)}`, code: 0, printed: `${"x".repeat(300_000)}\n` },
])("both clients read reply %# alike, and exit with $code", async ({ reply, code, printed }) => {
  const env = { XDG_DATA_HOME: scratchFolder({}) };
  const server = createServer((socket) => socket.once("data", () => socket.end(reply)));
  await once(server.listen(controlSocketPath(env)), "listening");
  onTestFinished(() => void server.close());

  const [stdout, stderr] = code ? ["", printed] : [printed, ""];
  expect(await client(["x"], env)).toEqual({ code, stdout, stderr });
  const viaNode = await sendCommand("x", { env }).then(
    (output) => [0, output && `${output}\n`],
    (error) => [error.exitCode, `Error: ${error.message}\n`],
  );
  expect(viaNode).toEqual([code, printed]);
});

test.each([
  { args: ["toggle-special", "a-b"], plain: "toggle-special a-b", pypr: "toggle_special a-b" },
  { args: ["--help"], plain: "--help", pypr: "help" },
  {
    args: ["--debug", "log", "a-b", "--config", "c"],
    plain: "--debug log a-b --config c",
    pypr: "a_b",
  },
  {
    args: ["zoom", "--0.5", "two\nlines"],
    plain: "zoom --0.5 two lines",
    pypr: "zoom --0.5 two lines",
  },
])("$args is sent as $plain, and by pypr as $pypr", async ({ args, plain, pypr }) => {
  const env = await echoServer();
  const link = join(env.XDG_DATA_HOME, "pypr");
  symlinkSync(nativeClientPath(), link);
  expect((await client(args, env)).stdout).toBe(`${plain}\n`);
  expect((await client(args, env, link)).stdout).toBe(`${pypr}\n`);
  expect((await client(args, { ...env, PYPR_CLIENT_AS: "pypr" })).stdout).toBe(`${pypr}\n`);
});

test("sends up to 1 MiB", async () => {
  const env = await echoServer();
  const words = Array(16).fill("x".repeat(65535));
  expect((await client([...words, ""], env)).stdout).toBe(`${words.join(" ")}\n`);
  const refusal = { code: 1, stderr: expect.stringContaining("1 MiB") };
  expect(await client([...words, "x"], env)).toMatchObject(refusal);
});

test("exits with 1 for no command, and 2 for no socket path", async () => {
  expect(await client([], {})).toMatchObject({ code: 1, stderr: expect.stringMatching(/Usage/) });
  expect(await client(["x"], {})).toMatchObject({ code: 2, stderr: expect.stringMatching(/HOME/) });
});

test("with no daemon it exits with 3, and as pypr it also notifies", async () => {
  const folder = scratchFolder({ "notify-send": '#!/bin/sh\necho "$1" >>"$0.log"' });
  chmodSync(join(folder, "notify-send"), 0o755);
  const env = { XDG_DATA_HOME: folder, PATH: folder };
  const { message } = await sendCommand("x", { env }).catch((error) => error);
  const outcome = { code: 3, stdout: "", stderr: `${message}\n` };
  expect(await client(["x"], env)).toEqual(outcome);
  expect(await client(["x"], { ...env, PYPR_CLIENT_AS: "pypr" })).toEqual(outcome);
  const notified = readFileSync(join(folder, "notify-send.log"), "utf8");
  expect(notified).toBe("Pypr can't connect. Is daemon running?\n");
});

test.runIf(process.geteuid() === 0)("another user cannot connect", async () => {
  const folder = scratchFolder({ client: readFileSync(nativeClientPath()) });
  const env = await echoServer({ XDG_DATA_HOME: folder });
  for (const path of [folder, `${folder}/client`]) chmodSync(path, 0o755);
  const attempt = await new Promise((resolve) => {
    execFile(`${folder}/client`, ["x"], { env, uid: 65534 }, resolve);
  });
  expect(attempt).toMatchObject({ code: 3, message: expect.stringMatching(/another user/) });
});

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { connect } from "node:net";
import { controlSocketPath } from "@hyprgraft/pypr-protocol";
import { runCli } from "../testing/daemon.ts";
import { until } from "../testing/until.ts";
import { type Desktop, soak } from "./soak.ts";

const CROWD = 200;

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

async function crowd({ box, daemon, hyprland }: Desktop) {
  const words = times(CROWD, String);
  assert.deepEqual(await Promise.all(words.map((word) => daemon.send(`echo ${word}`))), words);

  const clients = words.map((word) => runCli(box.env, ["pypr-client", "echo", word]));
  assert.deepEqual(
    (await Promise.all(clients)).map(({ stdout }) => stdout.trim()),
    words,
  );

  await Promise.all(times(CROWD + 1, () => daemon.send("toggle term")));
  assert.equal((await hyprland.query("activewindow"))?.class, "term", "A toggle was lost.");
  return `${CROWD} sockets and ${CROWD} processes each got their own answer; ${CROWD + 1} toggles at once all counted`;
}

/** The same bytes on every run. */
const noise = (seed: number) =>
  createHash("shake256", { outputLength: 1 + seed * 7 })
    .update(String(seed))
    .digest();

async function rudeClients({ box, daemon }: Desktop) {
  const open = () => connect(controlSocketPath(box.env)).on("error", () => {});
  const reply = (bytes: Buffer | string) =>
    new Promise<string>((resolve) => {
      let text = "";
      const socket = open().end(bytes);
      socket.on("data", (chunk) => (text += chunk)).on("close", () => resolve(text));
    });
  const isServed = async () => assert.equal(await daemon.send("echo here"), "here");

  const silent = times(CROWD, () => open().resume());
  const unfinished = times(CROWD / 4, () => open().resume());
  for (const socket of unfinished) socket.write("toggle te");
  const deaf = times(CROWD / 10, () => open().end("long\n"));
  const flood = Buffer.alloc(32 * 2 ** 20, "x");
  const flooding = times(4, () => open().end(flood));
  await isServed();

  for (const socket of times(CROWD / 4, open)) socket.end("long\n", () => socket.destroy());
  const junk = ["", "\n", "\0\n", "x".repeat(2 ** 20 + 1), "toggle \xff\n", ...times(CROWD, noise)];
  for (const bytes of junk) assert.match(await reply(bytes), /^ERROR: /);
  await isServed();

  const stalled = [...silent, ...unfinished, ...flooding];
  await until("the daemon hangs up on those that stall", () => stalled.every((one) => one.closed));
  // Those that never read stay open on our side: the count of descriptors shows that it drops them.
  for (const socket of deaf) socket.unref();
  return `${stalled.length + deaf.length} clients that stall or flood were dropped, ${junk.length} junk requests got an error, and others were served meanwhile`;
}

export const clientScenarios = [soak("crowd", crowd), soak("rude-clients", rudeClients)];

import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { CommandSocket } from "./command-socket.ts";

test("a request that Hyprland hung up on unread is sent again, and runs once", async () => {
  const path = join(scratchFolder(), "socket");
  const read = [];
  let connections = 0;
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    if (++connections === 1) return socket.destroy();
    socket.once("data", (request) => socket.end(String(read.push(String(request))))).resume();
  });
  await once(server.listen(path), "listening");
  onTestFinished(() => void server.close());

  expect(await new CommandSocket(path, 5000).send("dispatch exit")).toBe("1");
  expect([connections, read]).toEqual([2, ["dispatch exit"]]);
});

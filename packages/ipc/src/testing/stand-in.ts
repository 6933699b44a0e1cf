import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { connectHyprland } from "../index.ts";

const workspace = (id) => ({ id, name: String(id), monitor: "eDP-1" });

/** A Hyprland 0.54 for faults that a real one cannot be made to show. `replies` can be changed. */
export async function startStandIn() {
  const runtimeDir = mkdtempSync(join(tmpdir(), "ipc-"));
  const directory = join(runtimeDir, "hypr", "x");
  mkdirSync(directory, { recursive: true });
  const requests = [];
  const replies = {
    "j/version": '{"tag":"v0.54.1-12-gabc"}',
    "j/clients": "[]",
    "j/activewindow": "{}",
  };
  const showWorkspace = (id) => {
    replies["j/workspaces"] = JSON.stringify([workspace(id)]);
    replies["j/monitors"] = JSON.stringify([
      {
        name: "eDP-1",
        focused: true,
        activeWorkspace: workspace(id),
        specialWorkspace: { id: 0, name: "" },
      },
    ]);
  };
  showWorkspace(1);

  const commands = createServer((socket) => {
    socket.on("error", () => {});
    socket.once("data", (bytes) => {
      const request = bytes.toString();
      requests.push(request);
      if (typeof replies[request] === "function") return replies[request](socket);
      const items = request.startsWith("[[BATCH]]") ? request.slice(9).split(";") : [request];
      socket.end(items.map((item) => replies[item] ?? "unknown request").join("\n\n\n"));
    });
  });
  const readers = [];
  const events = createServer((socket) => readers.push(socket.on("error", () => {})));
  await Promise.all([
    new Promise((ready) => commands.listen(join(directory, ".socket.sock"), ready)),
    new Promise((ready) => events.listen(join(directory, ".socket2.sock"), ready)),
  ]);
  onTestFinished(() => {
    commands.close();
    events.close();
    rmSync(runtimeDir, { recursive: true });
  });

  return {
    requests,
    replies,
    showWorkspace,
    send: (bytes) => new Promise((sent) => readers.at(-1).write(bytes, sent)),
    dropReader: () => readers.at(-1).destroy(),
    exit() {
      commands.close();
      events.close();
      for (const reader of readers) reader.destroy();
    },
    async connect(options) {
      const env = { XDG_RUNTIME_DIR: runtimeDir, HYPRLAND_INSTANCE_SIGNATURE: "x" };
      const hyprland = await connectHyprland({ env, ...options });
      onTestFinished(() => hyprland.dispose());
      return hyprland;
    },
  };
}

import { once } from "node:events";
import { connect } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Hyprland } from "@hyprgraft/ipc";

interface AutoReload extends Disposable {
  /** Whether Hyprland has reloaded its config by itself since the watch began. */
  happened(): Promise<boolean>;
}

/**
 * To be called before a file of the config is replaced. It listens on a socket of its own, because
 * the connection's events, raw ones too, are held back until its state has caught up with a reload.
 */
export async function watchAutoReload(hyprland: Hyprland): Promise<AutoReload> {
  const roundTrip = () => hyprland.request("splash");
  const socket = connect(join(hyprland.instance.directory, ".socket2.sock"));
  let reloaded = false;
  createInterface({ input: socket })
    .on("line", (line) => {
      reloaded ||= line.startsWith("configreloaded>>");
    })
    // Hearing nothing only costs one reload too many.
    .on("error", () => {});
  // After an answer Hyprland has accepted the socket, and is done with any earlier reload.
  await once(socket, "connect")
    .then(roundTrip)
    .catch(() => socket.destroy());
  reloaded = false;
  return {
    async happened() {
      // The file's notice reached Hyprland before our next request, so two answers later the event
      // has either come or never will.
      for (let trips = 0; trips < 2 && !reloaded; trips++) await roundTrip();
      return reloaded;
    },
    [Symbol.dispose]: () => void socket.destroy(),
  };
}

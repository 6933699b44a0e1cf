import { join } from "node:path";
import { connectHyprland } from "@hyprgraft/ipc";
import { expect, onTestFinished } from "vitest";
import { scratchFolder, writeFiles } from "../../../../tooling/testing/scratch.ts";
import { ProfileService } from "../service/service.ts";
import { recordingLog } from "./build.ts";
import { destinationIn, LAPTOP, layoutOf } from "./desk.ts";

/** Starts a service in this process, for the current test. */
export async function serve(
  box,
  { toml = LAPTOP.toml, files = {}, general = "", env = {}, notify = false, ...options } = {},
) {
  const config = (profiles) => `[general]
destination = "${destinationIn(box)}"
${general}
[hot_reload_section]
debounce_time_ms = 10
[notifications]
disabled = ${!notify}
${profiles}`;
  const folder = scratchFolder({
    "config.toml": config(toml),
    chassis: "10",
    ...LAPTOP.files,
    ...files,
  });
  const log = recordingLog();
  const hyprland = await connectHyprland({ env: box.env });
  const service = new ProfileService({
    file: join(folder, "config.toml"),
    hyprland,
    log,
    env: {
      ...box.env,
      OUT: join(folder, "out"),
      HYPRDYNAMICMONITORS_DMI_PATH_OVERRIDE: join(folder, "chassis"),
      ...env,
    },
    ...options,
  });
  async function stop() {
    await service[Symbol.asyncDispose]();
    await hyprland.dispose();
  }
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") console.error(log.lines.join("\n"));
    await stop();
  });
  await service.start();
  return {
    service,
    folder,
    stop,
    log: () => log.lines.join("\n"),
    complaints: () => log.lines.filter((line) => !line.startsWith("info")),
    write: (changed) => writeFiles(folder, changed),
    reconfigure: (profiles) => writeFiles(folder, { "config.toml": config(profiles) }),
  };
}

export const expectLayout = (box, layout) => expect.poll(() => layoutOf(box)).toEqual(layout);

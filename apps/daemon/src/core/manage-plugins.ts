import querystring from "node:querystring";
import { CommandError, PluginError } from "@hyprgraft/plugin-host";
import type { PluginControl } from "../context/types.ts";
import type { NativeRuntime } from "../native/runtime.ts";

/** The protocol splits on spaces and has no quoting, so a path may come percent-encoded. */
export async function managePlugins(
  plugins: PluginControl,
  native: NativeRuntime,
  [verb = "list", ...words]: string[],
) {
  const subject = querystring.unescape(words.join(" "));
  if (verb === "list") return plugins.list().map(({ schema: _, ...info }) => info);
  const report = async (done: string, { name }: { name: string }) => {
    await native.settled(name);
    return [`${done} ${name}.`, ...native.problemsOf(name)].join("\n");
  };
  try {
    if (subject && verb === "load") return await report("Loaded", await plugins.load(subject));
    if (subject && verb === "reload")
      return await report("Reloaded", await plugins.reload(subject));
    if (subject && verb === "unload")
      return await plugins.unload(subject).then(() => `Unloaded ${subject}.`);
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    const survives =
      verb === "reload" &&
      plugins.list().some(({ name, state }) => name === subject && state === "running");
    throw new CommandError(
      survives ? `${error.message}\nThe old version keeps running.` : error.message,
    );
  }
  throw new CommandError("Usage: plugin list | load FILE | unload NAME | reload NAME");
}

import type { Environment } from "@hyprgraft/user-files";
import { connectBus, socketOf } from "./bus.ts";

const SERVICE = "org.freedesktop.Notifications";
const APP = "hyprdynamicmonitors";

/** A body may hold markup; a summary may not. */
const escapeMarkup = (text: string) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

export async function notifyDesktop(
  { summary, body, timeoutMs }: { summary: string; body: string; timeoutMs: number },
  env: Environment,
): Promise<void> {
  const bus = await connectBus(socketOf("session", env));
  try {
    const { default: dbus } = await import("dbus-next");
    // With these hints each notification takes the place of the one before.
    const tag = new dbus.Variant("s", APP);
    const hints = { synchronous: tag, "x-dunst-stack-tag": tag };
    await bus.call({
      destination: SERVICE,
      path: "/org/freedesktop/Notifications",
      method: `${SERVICE}.Notify`,
      signature: "susssasa{sv}i",
      body: [APP, 0, "", summary, escapeMarkup(body), [], hints, timeoutMs],
    });
  } finally {
    bus.close();
  }
}

import { join } from "node:path";
import { cacheFolder } from "./debian/unpack.ts";

/** An allow-list, because too many variables lead to the user's session to name them all. */
const INHERITED =
  /^(LANG|LANGUAGE|LC_\w+|TZ|USER|LOGNAME|SHELL|TERM|TERMINFO\w*|COLORTERM|NO_COLOR|CI|LD_LIBRARY_PATH|XDG_DATA_DIRS|(https?|no)_proxy)$/;

export function isolatedEnvironment(runtimeDir: string, home: string, path: string) {
  const inherited = Object.entries(process.env).filter(([name]) => INHERITED.test(name));
  // Left unset, libraries would fall back to the real buses.
  const noBus = `unix:path=${join(runtimeDir, "no-bus")}`;
  return {
    LANG: "C.UTF-8",
    ...Object.fromEntries(inherited),
    PATH: path,
    HOME: home,
    XDG_RUNTIME_DIR: runtimeDir,
    XDG_CURRENT_DESKTOP: "Hyprland",
    XDG_SESSION_TYPE: "wayland",
    DBUS_SESSION_BUS_ADDRESS: noBus,
    DBUS_SYSTEM_BUS_ADDRESS: noBus,
    GSETTINGS_BACKEND: "memory",
    HYPRGRAFT_SANDBOX_CACHE: cacheFolder(),
  };
}

export function compositorEnvironment(runtimeDir: string) {
  return {
    // The seat socket does not exist, so Hyprland never takes over the machine's console.
    LIBSEAT_BACKEND: "seatd",
    SEATD_SOCK: join(runtimeDir, "no-seat"),
    HYPRLAND_NO_SD_VARS: "1",
    HYPRLAND_NO_SD_NOTIFY: "1",
    HYPRLAND_NO_RT: "1",
  };
}

export function withoutUnset(env: Readonly<Record<string, string | undefined>>) {
  const set = Object.entries(env).filter((e): e is [string, string] => e[1] !== undefined);
  return Object.fromEntries(set);
}

import { dirname, join } from "node:path";

const ANY = "any";
const PACKAGES = "packages";

/** What each package's source may import of ours. All may use `user-files`, which is inlined. */
const MAY_IMPORT: Record<string, readonly string[] | typeof ANY | typeof PACKAGES> = {
  "packages/user-files": [],
  "packages/ipc": [],
  "packages/hyprlang": [],
  "packages/rules": ["hyprlang"],
  "packages/migrate": ["hyprlang", "rules", "ipc"],
  "packages/profiles": ["ipc", "migrate"],
  "packages/hooks-native": [],
  "packages/plugin-host": [],
  "packages/pypr-protocol": [],
  "packages/sandbox": ["ipc"],
  "apps/daemon": PACKAGES,
  "apps/dev-plugin": PACKAGES,
  "apps/cli": ANY,
};
const PLUGINS = "apps/daemon/src/plugins/";

export interface Import {
  /** The importing file, from the root. */
  file: string;
  specifier: string;
  typeOnly: boolean;
}

/** Why an import crosses the layers, if it does. */
export function violation({ file, specifier, typeOnly }: Import): string | undefined {
  const owner = file.split("/").slice(0, 2).join("/");
  const allowed = MAY_IMPORT[owner];
  if (!allowed) return `${owner} is not in the table of layers`;

  if (specifier.startsWith(".")) {
    const target = join(dirname(file), specifier);
    if (!target.startsWith(`${owner}/`)) return "a path may not leave its package";
    const leavesPlugins = file.startsWith(PLUGINS) && !target.startsWith(PLUGINS);
    return leavesPlugins && target !== "apps/daemon/src/api.ts"
      ? "a built-in plugin may use nothing of the daemon but api.ts"
      : undefined;
  }
  const name = specifier === "hyprgraft" ? "cli" : /^@hyprgraft\/([^/]+)/.exec(specifier)?.[1];
  if (!name || name === "user-files" || allowed === ANY) return undefined;
  if (owner === "apps/dev-plugin" && name === "daemon" && typeOnly) return undefined;
  const isAllowed =
    allowed === PACKAGES ? `packages/${name}` in MAY_IMPORT : allowed.includes(name);
  return isAllowed ? undefined : `${owner} may not import ${name}`;
}

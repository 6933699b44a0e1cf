import { chmodSync, existsSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SandboxError } from "./errors.ts";

function built(url: URL) {
  const path = fileURLToPath(url);
  if (existsSync(path)) return path;
  throw new SandboxError("unavailable", `${path} is missing. Run "npm run build".`);
}

export const shimPath = () => built(new URL("../assets/sandbox-shim.so", import.meta.url));

export function wardenPath() {
  const path = built(new URL("../assets/sandbox-warden", import.meta.url));
  // Some package managers drop the executable bit of files that are not listed under "bin".
  if ((statSync(path).mode & 0o100) === 0) chmodSync(path, 0o755);
  return path;
}

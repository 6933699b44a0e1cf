import { mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { userInfo } from "node:os";
import { join } from "node:path";
import { SandboxError } from "../errors.ts";

export type Run = (program: string, args: readonly string[]) => Promise<string>;

const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";

/** Picks the Debian archive out of `apt-get indextargets`, one "URI RELEASE" a line. */
export function pickMirror(targets: string) {
  const sources = targets.split("\n").map((line) => line.split(" "));
  const isDebianRelease = /^(bullseye|bookworm|trixie|forky|duke|sid|(un|old)?stable|testing)$/;
  const archives = sources.filter(([, release]) => isDebianRelease.test(release ?? ""));
  // Vendors' repositories borrow Debian's release names, and often end in /debian too.
  const withUpdates = archives.find(([uri, release]) =>
    sources.some((other) => other[0] === uri && other[1] === `${release}-updates`),
  );
  const atTopLevel = archives.find(([uri]) => /\/\/[^/]+\/debian\/$/.test(uri ?? ""));
  return (withUpdates ?? atTopLevel ?? archives[0])?.[0];
}

/** An apt with its own state in `folder`: it needs no root and leaves the system's alone. */
export async function privateApt(folder: string, suite: string, status: string, run: Run) {
  const format = ["--no-release-info", "--format", "$(REPO_URI) $(RELEASE)"];
  const mirror = pickMirror(await run("apt-get", ["indextargets", ...format]));
  if (!mirror) throw new SandboxError("unavailable", "apt's sources name no Debian archive.");

  const archives = join(folder, "archives");
  await rm(folder, { recursive: true, force: true });
  for (const name of ["lists", "archives"]) {
    await mkdir(join(folder, name, "partial"), { recursive: true });
  }
  const suites = new Set([suite.replace(/-backports$/, ""), suite]);
  const sources = [...suites].map((name) => `deb [signed-by=${KEYRING}] ${mirror} ${name} main\n`);
  await writeFile(join(folder, "sources.list"), sources.join(""));
  await writeFile(join(folder, "status"), status);
  // Read after the system's settings, so that proxies stay and hooks, which act on the system, go.
  const hooks = ["Pre-Invoke", "Post-Invoke", "Post-Invoke-Success"];
  await writeFile(
    join(folder, "apt.conf"),
    hooks.map((h) => `#clear APT::Update::${h};\n`),
  );

  const settings = Object.entries({
    "Dir::State": folder,
    "Dir::State::lists": join(folder, "lists"),
    "Dir::State::status": join(folder, "status"),
    "Dir::Cache": folder,
    "Dir::Cache::archives": archives,
    "Dir::Cache::pkgcache": "pkgcache.bin",
    "Dir::Etc::SourceList": join(folder, "sources.list"),
    "Dir::Etc::SourceParts": "-",
    "Dir::Etc::Preferences": "-",
    "Dir::Etc::PreferencesParts": "-",
    "Acquire::Languages": "none",
    "Acquire::GzipIndexes": "false",
    "Acquire::Retries": "3",
    "Acquire::IndexTargets::deb::DEP-11::DefaultEnabled": "false",
    "Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled": "false",
    "APT::Update::Error-Mode": "any",
    "APT::Sandbox::User": userInfo().username,
    "Debug::NoLocking": "1",
  }).flatMap(([name, value]) => ["-o", `${name}=${value}`]);
  const common = ["-c", join(folder, "apt.conf"), ...settings];
  await run("apt-get", [...common, "-qq", "update"]);

  return {
    async offeredVersion(name: string) {
      const policy = await run("apt-cache", [...common, "-t", suite, "policy", name]);
      return /Candidate: (?:\d+:)?(\S+)/.exec(policy)?.[1];
    },
    /** Downloads what `status` lacks for these packages, and returns the files. */
    async download(names: readonly string[]) {
      const only = ["--download-only", "--no-install-recommends", "--no-upgrade"];
      await run("apt-get", [...common, "-qq", "-y", "-t", suite, "install", ...only, ...names]);
      const files = (await readdir(archives)).filter((name) => name.endsWith(".deb"));
      return files.map((name) => join(archives, name));
    },
  };
}

import { mkdir, open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { userInfo } from "node:os";
import { basename, join, resolve } from "node:path";
import { SandboxError } from "../errors.ts";
import type { HyprlandVersion } from "../options.ts";
import { outputOf } from "../programs.ts";
import { privateApt, type Run } from "./apt.ts";
import { exposeProgram, writeFontConfig } from "./launchers.ts";

/** Part of each folder's name, so that a release with another layout unpacks beside this one. */
const CACHE_FORMAT = 1;
const WITH_PROGRAMS = ["hyprland", "foot", "grim", "wtype"];
const SUPPORT = ["libegl-mesa0", "libgl1-mesa-dri", "fonts-dejavu-mono", "patchelf"];

/** A release moves from sid through testing to backports; the likeliest suite comes first. */
const SUITES: Record<HyprlandVersion, readonly string[]> = {
  "0.55": ["trixie-backports"],
  "0.56": ["forky", "trixie-backports"],
  "0.57": ["sid", "forky", "trixie-backports"],
};

interface Manifest {
  suite: string;
  /** The packages whose programs are in `bin/`. */
  exposed: string[];
  packages: Record<string, { control: string; programs: string[] }>;
}

export function cacheFolder() {
  const { HYPRGRAFT_SANDBOX_CACHE: chosen, XDG_CACHE_HOME: cacheHome } = process.env;
  // Not $HOME, which tests change.
  return resolve(chosen || join(cacheHome || join(userInfo().homedir, ".cache"), "hyprgraft"));
}

async function readManifest(folder: string): Promise<Manifest | undefined> {
  try {
    return JSON.parse(await readFile(join(folder, "manifest.json"), "utf8"));
  } catch {
    return undefined;
  }
}

/** Makes sure that this Hyprland and these packages are in the cache. Returns its `bin/`. */
export async function unpackDebian(
  version: HyprlandVersion,
  extras: readonly string[],
  report: (message: string) => void,
) {
  const folder = join(cacheFolder(), `hyprland-${version}-v${CACHE_FORMAT}`);
  const wanted = [...WITH_PROGRAMS, ...extras];
  const isComplete = async () => {
    const manifest = await readManifest(folder);
    return wanted.every((name) => manifest?.exposed.includes(name));
  };
  if (!(await isComplete())) {
    const onWait = () => report(`Waiting for another process to unpack Hyprland ${version}`);
    await whileLocked(`${folder}.lock`, onWait, async (run) => {
      if (await isComplete()) return;
      const tidy = () => rm(join(folder, "apt"), { recursive: true, force: true });
      await addPackages({ folder, version, wanted, run, report }).finally(tidy);
    });
  }
  return join(folder, "bin");
}

/** The kernel drops the lock when its holder dies, and the programs that it runs die with it. */
async function whileLocked(path: string, onWait: () => void, work: (run: Run) => Promise<void>) {
  await mkdir(cacheFolder(), { recursive: true });
  const lock = await open(path, "w");
  const run: Run = (program, args) =>
    outputOf("setpriv", ["--pdeathsig", "KILL", program, ...args], {
      stdio: ["ignore", "pipe", "pipe", lock.fd],
      env: { ...process.env, LC_ALL: "C" },
    });
  try {
    await run("flock", ["--nonblock", "3"]).catch(() => {
      onWait();
      return run("flock", ["3"]);
    });
    await work(run);
  } finally {
    await lock.close();
  }
}

interface Job {
  folder: string;
  version: HyprlandVersion;
  wanted: readonly string[];
  run: Run;
  report: (message: string) => void;
}

async function startAfresh({ folder, version, run, report }: Job) {
  report(`Fetching Hyprland ${version} from Debian into ${folder} (450 MB, once)`);
  await rm(folder, { recursive: true, force: true });
  for (const suite of SUITES[version]) {
    const apt = await privateApt(join(folder, "apt"), suite, "", run);
    if (!(await apt.offeredVersion("hyprland"))?.startsWith(`${version}.`)) continue;
    await mkdir(join(folder, "root"));
    await writeFontConfig(folder);
    const manifest: Manifest = { suite, exposed: [], packages: {} };
    return { apt, manifest };
  }
  throw new SandboxError("unavailable", `Debian no longer offers Hyprland ${version}.`);
}

async function resume({ folder, version, wanted, run, report }: Job, manifest: Manifest) {
  const missing = wanted.filter((name) => !manifest.exposed.includes(name));
  report(`Fetching ${missing.join(", ")} for Hyprland ${version}`);
  const status = Object.entries(manifest.packages).map(([name, { control }]) => {
    const selection = name === "hyprland" ? "hold" : "install";
    return `${control.trimEnd()}\nStatus: ${selection} ok installed\n\n`;
  });
  const apt = await privateApt(join(folder, "apt"), manifest.suite, status.join(""), run);
  return { apt, manifest };
}

async function addPackages(job: Job) {
  const { folder, version, wanted, run, report } = job;
  const before = await readManifest(folder);
  const { apt, manifest } = await (before ? resume(job, before) : startAfresh(job));
  const files = await apt.download([...wanted, ...SUPPORT]);

  report(`Unpacking ${files.length} packages for Hyprland ${version}`);
  const stale = new Set(wanted.filter((name) => !manifest.exposed.includes(name)));
  for (const file of files) {
    const name = basename(file).replace(/_.*/, "");
    const [control, listing] = await Promise.all([
      run("dpkg-deb", ["--field", file]),
      run("dpkg-deb", ["--vextract", file, join(folder, "root")]),
    ]);
    manifest.packages[name] = {
      control,
      programs: listing.match(/^\.\/usr\/bin\/[^/\n]+$/gm) ?? [],
    };
    if (manifest.exposed.includes(name)) stale.add(name);
  }
  for (const name of stale) {
    for (const program of manifest.packages[name]?.programs ?? []) {
      await exposeProgram(folder, program, run);
    }
  }

  // Written last, so that an interrupted unpack counts for nothing.
  manifest.exposed = [...new Set([...manifest.exposed, ...wanted])];
  await writeFile(join(folder, "manifest.new"), JSON.stringify(manifest));
  await rename(join(folder, "manifest.new"), join(folder, "manifest.json"));
}

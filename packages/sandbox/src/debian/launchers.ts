import { mkdir, open, realpath, rename, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { shellQuote } from "../shell.ts";
import type { Run } from "./apt.ts";

async function isElf(path: string) {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4)).finally(() => file.close());
  return buffer.toString("latin1") === "\x7fELF";
}

export async function writeFontConfig(folder: string) {
  const xml = (path: string) => path.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const config = `<fontconfig>
  <dir>${xml(folder)}/root/usr/share/fonts/truetype</dir>
  <cachedir>${xml(folder)}/fonts</cachedir>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
</fontconfig>
`;
  await writeFile(join(folder, "fonts.conf"), config);
}

/** Puts a launcher in `bin/` for a program, which then runs on the unpacked libraries. */
export async function exposeProgram(folder: string, pathInRoot: string, run: Run) {
  const root = join(folder, "root");
  const program = join(root, pathInRoot);
  const file = await realpath(program).catch(() => undefined);
  // An absolute symlink leads out of the root, to a file of the host's.
  if (!file?.startsWith(`${await realpath(root)}/`)) return;

  const libraries = join(root, "usr/lib/x86_64-linux-gnu");
  const loader = join(libraries, "ld-linux-x86-64.so.2");
  const patchelf = (...args: string[]) =>
    run(loader, ["--library-path", libraries, join(root, "usr/bin/patchelf"), ...args]);
  // A static program has no interpreter to print.
  const interpreter =
    (await isElf(file)) && (await patchelf("--print-interpreter", file).catch(() => ""));
  if (interpreter && interpreter.trim() !== loader) {
    const changes = ["--set-interpreter", loader, "--force-rpath", "--set-rpath", libraries];
    await patchelf(...changes, "--output", `${file}.patched`, file);
    await rename(`${file}.patched`, file);
  }

  const launcher = `#!/bin/sh
export XKB_CONFIG_ROOT=${shellQuote(join(root, "usr/share/X11/xkb"))}
export FONTCONFIG_FILE=${shellQuote(join(folder, "fonts.conf"))}
export __EGL_VENDOR_LIBRARY_DIRS=${shellQuote(join(root, "usr/share/glvnd/egl_vendor.d"))}
exec ${shellQuote(program)} "$@"
`;
  await mkdir(join(folder, "bin"), { recursive: true });
  await writeFile(join(folder, "launcher"), launcher, { mode: 0o755 });
  await rename(join(folder, "launcher"), join(folder, "bin", basename(program)));
}

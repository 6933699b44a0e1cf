import { dirname, extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Diagnostic, readUserFile } from "@hyprgraft/user-files";
import { type BuildFailure, build, type Loader, type Message, type Plugin, stop } from "esbuild";
import { instrument } from "./instrument.ts";

export type Bundle =
  | { ok: true; code: string; sourceMap: string; files: string[] }
  | { ok: false; diagnostics: Diagnostic[]; files: string[] };

const LOADERS: Record<string, Loader> = { ts: "ts", mts: "ts", cts: "ts", json: "json" };

// esbuild's helper process wakes every second, so it runs only while plugins are being edited.
const HELPER_IDLE_MS = { afterLoad: 2000, afterReload: 120_000 };
const built = new Set<string>();
let builds = 0;
let idleTimer: NodeJS.Timeout | undefined;

/** Leaves packages to the host's `require`, and reads the plugin's own files as people save them. */
function hostResolution(files: Set<string>): Plugin {
  return {
    name: "host",
    setup(builder) {
      builder.onResolve({ filter: /^[^./]/ }, ({ path, namespace }) =>
        namespace === "host" ? undefined : { path, namespace: "host" },
      );
      builder.onLoad({ filter: /./, namespace: "host" }, ({ path }) => ({
        contents: `module.exports = __hostRequire(${JSON.stringify(path)});`,
      }));
      builder.onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
        files.add(path);
        return {
          contents: readUserFile(path).text,
          loader: LOADERS[extname(path).slice(1)] ?? "js",
        };
      });
    },
  };
}

function toDiagnostic({ text, location, notes }: Message, folder: string): Diagnostic {
  const place = location && {
    file: resolve(folder, location.file),
    line: location.line,
    column: location.column + 1,
    length: location.length,
    sourceLine: location.lineText,
  };
  const hint = location?.suggestion ? `Did you mean "${location.suggestion}"?` : notes[0]?.text;
  return { severity: "error", code: "syntax", message: text, hint, ...place };
}

function isBuildFailure(error: unknown): error is BuildFailure {
  return error instanceof Error && "errors" in error;
}

/**
 * Turns a plugin and its relative imports into statements with no `import` or `export`. Run as a
 * function they can be collected after a reload, which an ES module never is.
 */
export async function bundle(file: string): Promise<Bundle> {
  const folder = dirname(file);
  const files = new Set([file]);
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: folder };
  clearTimeout(idleTimer);
  builds++;
  try {
    const { outputFiles } = await build({
      stdin: {
        contents: `import * as plugin from ${JSON.stringify(file)}; __hostExport(plugin);`,
        resolveDir: folder,
      },
      absWorkingDir: folder,
      outfile: "plugin.js",
      bundle: true,
      write: false,
      format: "esm",
      platform: "node",
      target: `node${process.versions.node}`,
      supported: { "dynamic-import": false, hashbang: false },
      define: { "import.meta": JSON.stringify(meta) },
      // Whatever project the file happens to lie in must not change what it means.
      tsconfigRaw: {},
      sourcemap: "external",
      sourcesContent: false,
      logLevel: "silent",
      plugins: [hostResolution(files)],
    });
    const output = (ending: string) => outputFiles.find(({ path }) => path.endsWith(ending))?.text;
    const code = instrument(output(".js") ?? "");
    return { ok: true, code, sourceMap: output(".map") ?? "", files: [...files] };
  } catch (error) {
    if (!isBuildFailure(error)) throw error;
    const diagnostics = error.errors.map((message) => toDiagnostic(message, folder));
    return { ok: false, diagnostics, files: [...files] };
  } finally {
    const idleMs = built.has(file) ? HELPER_IDLE_MS.afterReload : HELPER_IDLE_MS.afterLoad;
    built.add(file);
    if (--builds === 0) idleTimer = setTimeout(stop, idleMs).unref();
  }
}

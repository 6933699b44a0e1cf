const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const plugin = (name: string) => `import { definePlugin, z } from "hyprgraft";

export default definePlugin({
  name: "${name}",
  description: "Counts the windows that open.",
  // Read from the [${name}] table of the daemon's config.
  config: z.object({
    step: z.int().default(1).describe("Added for each window."),
  }),
  setup(ctx) {
    // Kept when the plugin reloads.
    const seen = ctx.state("seen", () => ({ windows: 0 }));

    ctx.on("openwindow", (window) => {
      seen.windows += ctx.config.step;
      ctx.log.info("opened", window.class);
    });

    // Try: pypr ${name}
    ctx.command("${name}", { description: "Windows opened so far." }, () => String(seen.windows));
  },
});
`;

const test = (name: string) => `import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, startPlugin } from "hyprgraft/testing";

test("counts the windows that open", async (t) => {
  // A real Hyprland of its own: your session is not touched.
  const { sandbox, pypr, stop } = await startPlugin(new URL("${name}.ts", import.meta.url));
  t.after(stop);

  assert.equal(await pypr("${name}"), "0");
  await sandbox.openWindow({ class: "calc" });
  await eventually(async () => assert.equal(await pypr("${name}"), "1"));
});
`;

/** The files of a new plugin's folder. */
export function templateFiles(name: string): Record<string, string> {
  return {
    [`${name}.ts`]: plugin(name),
    [`${name}.test.js`]: test(name),
    "package.json": json({ private: true, type: "module", scripts: { test: "node --test" } }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2023",
        lib: ["ES2023", "ESNext.Disposable"],
        module: "Preserve",
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        allowImportingTsExtensions: true,
        types: ["node"],
      },
    }),
    ".gitignore": "node_modules/\n",
  };
}

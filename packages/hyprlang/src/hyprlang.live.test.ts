import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../../../tooling/testing/fuzz.ts";
import { describeLive, HYPRLANG_56, useSandbox } from "../../../tooling/testing/live.ts";
import { evaluateFile, parseFloat32, parseInteger } from "./index.ts";
import { config } from "./testing/arbitraries.ts";

const BIND = "bind = , a, exec, >";
// On a busy machine, Hyprland can lock up as it draws the text of its error bar.
const QUIET = "misc:disable_autoreload = true\ndebug:suppress_errors = true\n";
const SYNTAX_ERROR =
  /Invalid config line|Empty lhs|Stray category|stray endif|[Ee]xpression|iteration limit/;

describeLive("hyprlang, against the real one", HYPRLANG_56, () => {
  const box = useSandbox({
    ...HYPRLANG_56,
    logCommands: true,
    extraConfig: QUIET,
  });

  test("random configs give the same values, and errors on the same lines", async () => {
    const path = join(box.runtimeDir, "random.conf");
    // Directives outlive a reload, so each config starts by ending those of the one before.
    const reset = `# hyprlang noerror true\n${"# hyprlang endif\n".repeat(14)}# hyprlang noerror false\n`;
    writeFileSync(box.configPath, `${reset}${QUIET}source = ${path}\n`);

    const property = fc.asyncProperty(config(BIND), async (text) => {
      // A sourced file's errors count as its `source` line's, which a lasting noerror would hide.
      writeFileSync(path, `$n = 3\n${text}\n\n# hyprlang noerror false\n`);
      const { assignments, statements, diagnostics } = evaluateFile(path, { env: {} });
      fc.pre(diagnostics.every(({ code }) => code !== "limit"));
      await box.request("reload");

      const binds = assignments.filter(({ key }) => key === "bind");
      const ours = binds.map(({ value }) => value.slice(value.indexOf(">")).trim());
      expect((await box.query("binds")).map(({ arg }) => arg)).toEqual(ours);
      const lines = (await box.query("configerrors"))
        .filter((error) => SYNTAX_ERROR.test(error))
        .map((error) => Number(/random\.conf at line (\d+)/.exec(error)[1]));
      const refused = statements.filter(({ diagnostic }) => diagnostics.includes(diagnostic));
      expect([...new Set(lines)]).toEqual(refused.map(({ line }) => line));
    });
    // A failure may leave directives behind, which would mislead shrinking.
    await fc.assert(property, { ...fuzzRuns(40), endOnFailure: true });
  });

  test.each([
    [
      "misc:background_color",
      parseInteger,
      [
        "-3",
        "+3",
        "1.0",
        "0x1F",
        "0X1F",
        "onwards",
        "nope",
        "rgb(1,2,300)",
        "rgba(1, 2, 3, 0.5)",
        "rgba(1,2,3,2)",
        "rgba( 10203040 )",
        "rgb(0x1234)",
        "rgb(-12345)",
        "rgb(1,2,on)",
      ],
    ],
    [
      "decoration:dim_strength",
      parseFloat32,
      [".5", "0.25x", "1e-1", "0x.8", "+0.5", "1e60", "1e-40", "on", "0,5"],
    ],
  ])("%s takes what we take", async (name, parse, texts) => {
    for (const text of texts) {
      const accepted = (await box.request(`keyword ${name} ${text}`)) === "ok";
      const reply = await box.query(`getoption ${name}`);
      expect(parse(text), text).toMatchObject(
        accepted ? { value: reply.int ?? reply.float } : { ok: false },
      );
    }
  });
});

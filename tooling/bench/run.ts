import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import type { Benchmark, Figure } from "./figure.ts";

const SUFFIX = ".bench.ts";

function row({ name, value, unit, atMost, detail = "" }: Figure): string {
  const amount = (n: number) => `${Number(n.toPrecision(3))}${unit === "x" ? "" : " "}${unit}`;
  const verdict = atMost !== undefined && !(value <= atMost) ? " (missed)" : "";
  const target = atMost === undefined ? "" : `≤ ${amount(atMost)}${verdict}`;
  return `| ${name} | ${amount(value)} | ${target} | ${detail} |`;
}

const { values, positionals } = parseArgs({
  options: { pyprland: { type: "string" } },
  allowPositionals: true,
});
const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const unknown = positionals.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(", ")}. There are: ${known.join(", ")}.`);
  process.exit(1);
}

// The first adds 75 ms to every start of Node and the second slows Python's; desktops set neither.
delete process.env.NODE_EXTRA_CA_CERTS;
delete process.env.PYTHONDONTWRITEBYTECODE;

console.log(`Measured on ${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}.`);
for (const name of positionals.length > 0 ? positionals : known) {
  const benchmark: Benchmark = (await import(`./${name}${SUFFIX}`)).default;
  const figures = await benchmark.run({ pyprland: values.pyprland?.split(" ") });
  console.log(`\n## ${benchmark.title}\n\n${benchmark.method}\n`);
  console.log("| Figure | Result | Target | Detail |\n|---|---|---|---|");
  console.log(figures.map(row).join("\n"));
}

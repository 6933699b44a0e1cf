import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { renderReference } from "./render.ts";

for (const [path, text] of Object.entries(await renderReference())) {
  writeFileSync(join(import.meta.dirname, "../..", path), text);
  console.log(`Wrote ${path}`);
}

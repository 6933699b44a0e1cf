import { readFileSync } from "node:fs";
import { JUMP_SIZE, planTrampoline } from "../code/trampoline.ts";
import { imageInFile } from "../elf/image.ts";
import { NativeError } from "../errors.ts";
import { readSymbolTable } from "../index.ts";

/** Plans a trampoline for every `step`th exported function of a file. */
export function surveyTrampolines(path: string, step = 1) {
  const file = readFileSync(path);
  const image = imageInFile((at, length) => file.subarray(at, at + length));
  const exported = readSymbolTable(path)
    .search("")
    .filter((s) => s.exported && s.kind === "function");
  const functions = [...new Map(exported.map((symbol) => [symbol.offset, symbol])).values()];
  return functions
    .filter((_, index) => index % step === 0)
    .map((symbol) => {
      const { offset: address, size } = symbol;
      const bytes = image.read(address, Math.max(size, JUMP_SIZE));
      try {
        planTrampoline({ address, size, bytes }, 2 ** 29);
        return { ...symbol, refusal: undefined };
      } catch (error) {
        if (!(error instanceof NativeError)) throw error;
        return { ...symbol, refusal: error.message };
      }
    });
}

import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { unsupportedMachine } from "./agent-file.ts";
import { attach, guessSignatures, readSymbolTable, whyUnsupported } from "./index.ts";
import { buildSubject, startSubject } from "./testing/subject.ts";
import { forThisTest as kept, useSubject } from "./testing/use-subject.ts";

const failure = (code, message) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
/** `imul eax, edi, 1234567; add eax, 89` */
const NEARLY = "69 ?? 87 D6 12 00 83 C0 59";
const it = useSubject("-O2");

describe("symbols", () => {
  test.each([
    ["rounding", "shapes::Window::rounding() const"],
    ["Window::rounding", "shapes::Window::rounding() const"],
    ["area(int,int)", "shapes::area(int, int)"],
    ["_ZN6shapes4areaEi", "shapes::area(int)"],
    [/area\(int, /, "shapes::area(int, int)"],
    ["shout(std::string)", "shapes::shout(std::string)"],
    ["hidden", "hidden(int)"],
  ])("%s is %s", (query, signature) => {
    expect(it.target.symbols().resolve(query).signature).toBe(signature);
  });

  test("are those that nm lists, at the same offsets", async () => {
    const program = await buildSubject("-O2");
    const listed = execFileSync("nm", ["--defined-only", program], { encoding: "utf8" });
    const functions = [...listed.matchAll(/^(\w+) [TW] (\w+)$/gm)].filter(
      ([, , name]) => name !== "data_start",
    );
    const ours = new Map(
      readSymbolTable(program)
        .search("")
        .map((s) => [s.mangled, s.offset]),
    );
    expect(functions.length).toBeGreaterThan(30);
    expect(
      functions.filter(([, offset, name]) => ours.get(name) !== Number.parseInt(offset, 16)),
    ).toEqual([]);
  });

  test.each([
    [{ symbol: "area" }, "ambiguous", /2 symbols.*\n.*shapes::area\(int.*\n.*shapes::area\(int/],
    [{ symbol: "CWindow::rounding" }, "not-found", /nearest:\n.*shapes::Window::rounding/],
    [{ symbol: "Window::ruonding" }, "not-found", /nearest:\n.*shapes::Window::rounding/],
    [{ symbol: "abs", module: "libcc" }, "not-found", /Did you mean "libc"/],
    [{ pattern: NEARLY.replace("59", "58") }, "not-found", /one byte different:\n.*nearly/],
    [{ pattern: "C3" }, "ambiguous", /is at \d+ places/],
    [{ pattern: "48 8G" }, "bad-pattern", /"8G" at column 4/],
    [{}, "bad-value", /Say where/],
  ])("%j is refused as %s, with what is near", (place, code, message) => {
    expect(() => it.target.locate(place)).toThrow(failure(code, message));
  });

  test.each([
    [
      "Window::label",
      [
        "void (void *self, std::string const&)",
        "void (void *result, void *self, std::string const&)",
      ],
    ],
    ["area(int,int)", ["void (int, int)"]],
    ["rounding", ["void (void *self)"]],
  ])("the prototype of %s is guessed", (name, guesses) => {
    const table = it.target.symbols();
    expect(guessSignatures(table.resolve(name), table)).toEqual(guesses);
  });

  test.each(["/dev/null", "/nonexistent", import.meta.filename])("%s has none", (path) => {
    expect(() => readSymbolTable(path)).toThrow(expect.objectContaining({ code: "bad-elf" }));
  });
});

describe("a function can be hooked", () => {
  const offset = () => it.target.symbols().resolve("nearly").offset;

  test.each([
    ["by offset", () => ({ offset: offset() })],
    ["by module and offset", () => ({ module: "subject", offset: offset() })],
    ["by pointer", () => ({ address: it.target.locate({ symbol: "nearly" }) })],
    ["by pattern", () => ({ pattern: NEARLY })],
  ])("%s", async (_, place) => {
    kept(it.target.constant({ ...place(), signature: "int ()" }, 1));
    expect(await it.ask("nearly 0")).toBe("1");
    expect(it.target.scan({ pattern: NEARLY })).toHaveLength(1);
  });

  test("in a library", async () => {
    kept(it.target.constant({ symbol: "atoi", module: "libc", signature: "int ()" }, 7));
    expect(await it.ask("atoi 12")).toBe("7");
  });

  test.each([
    { how: "stripped", flags: ["-O2", "-s"] },
    { how: "at a fixed address", flags: ["-O2", "-no-pie"] },
  ])("in a program that is $how, and whose file has been replaced", async ({ flags }) => {
    const program = join(scratchFolder(), "subject");
    copyFileSync(await buildSubject(...flags), program);
    const subject = await startSubject(program);
    onTestFinished(() => subject.stop());
    rmSync(program);
    writeFileSync(program, "the next release");
    await using target = await attach({ pid: subject.pid });
    target.constant({ symbol: "add", signature: "int ()" }, 1);
    const hidden = target.scan({ pattern: "6B C7 4D C3" });
    target.constant({ address: hidden[0], signature: "int ()" }, 2);
    expect([await subject.ask("add 2 3"), await subject.ask("hidden 1")]).toEqual(["1", "2"]);
  });
});

describe("a patch", () => {
  const addend = { pattern: NEARLY, offset: 8 };

  test("changes code, can be switched, and restores it exactly", async () => {
    const address = it.target.locate({ symbol: "nearly" });
    const before = it.target.memory.readBytes(address, 16);
    const patch = kept(it.target.patch({ pattern: NEARLY, bytes: "?? ?? 02 00 00 00 ?? ?? 01" }));
    expect(await it.ask("nearly 10")).toBe("21");
    patch.setEnabled(false);
    expect(await it.ask("nearly 0")).toBe("89");
    patch.setEnabled(true);
    expect(await it.ask("nearly 0")).toBe("1");
    patch.dispose();
    expect(it.target.memory.readBytes(address, 16)).toEqual(before);
  });

  test("changes read-only data, by pointer", async () => {
    const address = it.target.locate({ symbol: "limit" });
    kept(it.target.patch({ address, expect: [100], bytes: (at) => [at === address ? 50 : 0] }));
    expect(await it.ask("rip_load 1")).toBe("51");
  });

  test("checks the old bytes, and insists on knowing them", () => {
    const place = { symbol: "nearly", bytes: "90" };
    expect(() => it.target.patch({ ...place, expect: "55" })).toThrow(
      failure("unexpected-bytes", /holds 69, not 55/),
    );
    expect(() => it.target.patch(place)).toThrow(failure("bad-value", /needs "expect"/));
  });

  test("may not overlap another, or a hook, in either order", async () => {
    const patch = kept(it.target.patch({ ...addend, bytes: "01" }));
    expect(() => it.target.patch({ ...addend, bytes: "02" })).toThrow(
      failure("overlap", /the patch at nearly\+0x8/),
    );
    const hook = kept(it.target.observe({ symbol: "nearly", signature: "int ()" }, () => {}));
    const factor = { pattern: NEARLY, offset: 5, bytes: "01" };
    expect(() => it.target.patch(factor)).toThrow(failure("overlap", /the hook on nearly/));
    expect(await it.ask("nearly 0")).toBe("1");
    hook.setEnabled(false);
    patch.dispose();
    kept(it.target.patch(factor));
    expect(() => hook.setEnabled(true)).toThrow(failure("overlap", /the patch at nearly\+0x5/));
  });
});

describe("memory", () => {
  const at = (symbol) => it.target.locate({ symbol });

  test("is read and written by type", async () => {
    const { memory } = it.target;
    expect(memory.read(at("ratio"), "double")).toBe(0.5);
    expect(memory.read(at("motto"), "const char *")).toBe("carry on");
    expect(memory.read(at("window") + 8n, "std::string")).toBe("untitled");
    memory.write(at("counter"), "int", -40);
    expect(await it.ask("bump 1")).toBe("-39");
  });

  test.each([
    ["a read of null", (memory) => memory.read(0n, "int"), "bad-address"],
    ["a read of the kernel", (memory) => memory.read(2n ** 64n - 8n, "int"), "bad-address"],
    ["a write to null", (memory) => memory.write(0n, "int", 1), "bad-address"],
    ["a write to code", (memory) => memory.write(at("add"), "int", 1), "bad-address"],
    ["a string that is none", (memory) => memory.read(at("add"), "std::string"), "bad-address"],
    [
      "a value that does not fit",
      (memory) => memory.write(at("counter"), "uint8_t", 256),
      "bad-value",
    ],
    ["an unknown type", (memory) => memory.read(at("counter"), "flaot"), "bad-signature"],
  ])("%s is an error, and the process lives", async (_, use, code) => {
    expect(() => use(it.target.memory)).toThrow(expect.objectContaining({ code }));
    expect(await it.ask("add 2 3")).toBe("5");
  });
});

test("another CPU or an untested Hyprland is named as the obstacle", () => {
  expect(unsupportedMachine({ platform: "linux", arch: "arm64" })).toMatch(/x86-64.*arm64/);
  expect(whyUnsupported({ version: "0.58.1" })).toMatch(/tested on Hyprland 0.55.*this is 0.58.1/);
  expect(whyUnsupported({ version: "0.58.1", allowUntested: true })).toBeUndefined();
  expect(whyUnsupported({ version: "0.56.2" })).toBeUndefined();
});

import { describe, expect, expectTypeOf, test } from "vitest";
import { forThisTest as kept, PATIENT, useSubject } from "./testing/use-subject.ts";

const ADD = { symbol: "add", signature: "int (int a, int b)", ...PATIENT } as const;
const SHOUT = { symbol: "shout", signature: "std::string (std::string text)", ...PATIENT } as const;
const unary = (symbol) => ({ symbol, signature: "int (int)", ...PATIENT }) as const;
const LONG = "a string too long to fit inside the std::string itself";

describe.each([["-O0"], ["-O2"]])("built with %s", (level) => {
  const it = useSubject(level);

  describe("replace", () => {
    test("changes arguments and the result, and restores the bytes afterwards", async () => {
      const address = it.target.locate(ADD);
      const before = it.target.memory.readBytes(address, 16);
      const hook = it.target.replace(ADD, (original, a, b) => original(a * 10, b) + 1);
      expect(await it.ask("add 2 -3")).toBe("18");
      expect(it.target.memory.readBytes(address, 16)).not.toEqual(before);
      expect(hook.stats()).toMatchObject({ hits: 1, missed: 0, failures: 0 });
      hook.dispose();
      expect(it.target.memory.readBytes(address, 16)).toEqual(before);
      expect(await it.ask("add 2 -3")).toBe("-1");
    });

    test.each([0, 1, 2, 5])("calls the original %i times", async (times) => {
      const start = Number(await it.ask("bump 0"));
      kept(
        it.target.replace(
          { symbol: "bump", signature: "void (int)", ...PATIENT },
          (original, by) => {
            for (let i = 0; i < times; i++) original(by);
          },
        ),
      );
      expect(Number(await it.ask("bump 10")) - start).toBe(times * 10);
    });

    test("a handler that returns nothing leaves the result to the original", async () => {
      kept(it.target.replace(ADD, () => {}));
      expect(await it.ask("add 2 3")).toBe("5");
    });

    test("can return what an earlier call of the original gave", async () => {
      kept(it.target.replace(ADD, (original) => [original(1, 1), original(5, 5)][0]));
      expect(await it.ask("add 2 3")).toBe("2");
    });

    test("carries floats and doubles", async () => {
      const scale = {
        symbol: "scale",
        signature: "float (float value, double by)",
        ...PATIENT,
      } as const;
      kept(it.target.replace(scale, (original, value, by) => original(value + 1, by * 2) + 0.25));
      expect(await it.ask("scale 6")).toBe("3.750000");
    });

    test("carries narrow integers and booleans", async () => {
      const seen = [];
      kept(
        it.target.replace(
          { symbol: "is_even", signature: "bool (int8_t)", ...PATIENT },
          (original, n) => {
            seen.push(n);
            return !original(n);
          },
        ),
      );
      expect(await it.ask("is_even 254")).toBe("0");
      expect(seen).toEqual([-2]);
    });

    const ints = "int, long, int, int, int, int, int g, uint64_t h";
    const MANY = {
      symbol: "many",
      signature: `double (${ints}, ${"double, ".repeat(8)}float x8)`,
      ...PATIENT,
    };
    const MANY_ARGUMENTS = [1, 2n, 3, 4, 5, 6, 7, 8n, ...Array(8).fill(0.5), 9];

    test("carries arguments on the stack", async () => {
      const [seen, observed] = [[], []];
      kept(it.target.observe(MANY, (...args) => observed.push(...args)));
      kept(
        it.target.replace(MANY, (original, ...args) => {
          seen.push(...args);
          return original(...args.with(6, 1).with(7, 2n).with(16, 3));
        }),
      );
      expect(await it.ask("many")).toBe("32125.000000");
      it.target.flush();
      expect([seen, observed]).toEqual([MANY_ARGUMENTS, MANY_ARGUMENTS]);
    });

    test("passes on the arguments that a signature leaves out", async () => {
      kept(it.target.replace({ ...MANY, signature: "double (int a)" }, (original) => original(2)));
      expect(await it.ask("many")).toBe("98726.000000");
    });

    test("gets `this` first in a method, and can read through it", async () => {
      const method = {
        symbol: "Window::rounding",
        signature: "float (void *self)",
        ...PATIENT,
      } as const;
      kept(
        it.target.replace(method, (original, self) => {
          expectTypeOf(self).toEqualTypeOf<bigint>();
          return original(self) * it.target.memory.read(self, "float");
        }),
      );
      expect(await it.ask("rounding")).toBe("16.000000");
    });

    test.each(["short", "héllo wörld ✓", LONG])(
      "takes and returns the std::string %j",
      async (text) => {
        const signature = "std::string (void *self, const std::string &prefix)";
        kept(
          it.target.replace(
            { symbol: "Window::label", signature, ...PATIENT },
            (original, self, prefix) => original(self, `${prefix}:`).replace("untitled", prefix),
          ),
        );
        expect(await it.ask(`label ${text}`)).toBe(`${text}:${text}`);
      },
    );

    test("makes a std::string result without the original", async () => {
      kept(it.target.replace(SHOUT, (_, text) => text.toUpperCase()));
      expect(await it.ask(`shout ${LONG}`)).toBe(LONG.toUpperCase());
    });

    test("gives each call of the original its own by-value string, and leaks none", async () => {
      kept(it.target.replace(SHOUT, (original, text) => original(text) + original(text)));
      const shout = async () => expect(await it.ask(`shout ${LONG}`)).toBe(`${LONG}!${LONG}!`);
      for (let i = 0; i < 5; i++) await shout();
      const heap = Number(await it.ask("heap"));
      for (let i = 0; i < 50; i++) await shout();
      expect(Number(await it.ask("heap")) - heap).toBeLessThan(500);
    });

    test("writes to a std::string that is passed for output", async () => {
      const { memory } = it.target;
      kept(
        it.target.replace(
          { symbol: "fill", signature: "void (std::string &out)", ...PATIENT },
          (original, out) => {
            original(out);
            memory.write(out, "std::string", `${memory.read(out, "std::string")} ${LONG}`);
          },
        ),
      );
      expect(await it.ask("fill")).toBe(`filled ${LONG}`);
    });

    test("carries C strings, and null", async () => {
      const length = {
        symbol: "length",
        signature: "size_t (const char *text)",
        ...PATIENT,
      } as const;
      kept(it.target.replace(length, (original, text) => original(text === null ? LONG : null)));
      expect([await it.ask("length"), await it.ask("length abc")]).toEqual([
        `${LONG.length}`,
        "999",
      ]);
    });

    test("follows recursion", async () => {
      const hook = kept(
        it.target.replace({ symbol: "fib", signature: "long (long)", ...PATIENT }, (original, n) =>
          n === 0n ? 1n : original(n),
        ),
      );
      expect(await it.ask("fib 8")).toBe("34");
      expect(hook.stats()).toMatchObject({ hits: 67, missed: 0 });
    });

    test("lets a C++ exception through, and tells the handler", async () => {
      const codes = [];
      const hook = kept(
        it.target.replace(unary("fussy"), (original, n) => {
          try {
            return original(n) + 1;
          } catch (error) {
            codes.push(error.code);
            throw error;
          }
        }),
      );
      // More often than there are slots, so none may leak.
      for (let i = 0; i < 40; i++) expect(await it.ask("fussy -1")).toBe("caught negative");
      expect(await it.ask("fussy 1")).toBe("2");
      expect(codes).toEqual(Array(40).fill("original-threw"));
      expect(hook.stats().failures).toBe(0);
    });

    test("keeps errno", async () => {
      kept(it.target.replace(unary("fail_with"), (original, code) => original(code + 1)));
      expect(await it.ask("errno 41")).toBe("42");
    });

    test("waits only for the strings that its filter passes", async () => {
      const when = { argument: "text", like: ["go *", "?/go *"], unlike: ["go home*"] };
      const hook = kept(it.target.replace({ ...SHOUT, when }, () => "caught"));
      const lines = ["go on", "j/go on", "go home now", "ago on", "go", ""];
      const expected = ["caught", "caught", "go home now!", "ago on!", "go!", "!"];
      const answers = async () => Promise.all(lines.map((line) => it.ask(`shout ${line}`)));
      expect(await answers()).toEqual(expected);
      // With a second hook the agent passes every call, and the filter is applied here.
      kept(it.target.replace(SHOUT, () => {}));
      expect(await answers()).toEqual(expected);
      expect(hook.stats().hits).toBe(4);
    });

    test("leaves a forked child alone", async () => {
      kept(it.target.replace(ADD, () => 0));
      expect([await it.ask("fork 2 3"), await it.ask("add 2 3")]).toEqual(["5", "0"]);
    });
  });

  describe("observe", () => {
    test("sees every call in order, with no flush, and changes nothing", async () => {
      const seen = [];
      kept(it.target.observe(ADD, (a) => seen.push(a)));
      expect(await it.ask("sum 5000")).toBe("12497500");
      await expect.poll(() => seen.length).toBe(5000);
      expect(seen).toEqual(Array.from({ length: 5000 }, (_, i) => i));
    });

    test("counts what does not fit the ring, and goes on around it", async () => {
      const hook = kept(it.target.observe(ADD, () => {}));
      await it.ask("sum 300000");
      it.target.flush();
      const { hits, missed } = hook.stats();
      expect(hits + missed).toBe(300000);
      await it.ask("sum 10000");
      it.target.flush();
      expect(hook.stats()).toMatchObject({ hits: hits + 10000, missed });
    });

    test("gets strings as they were at the call, and the caller", async () => {
      const seen = [];
      kept(
        it.target.observe(SHOUT, function (text) {
          seen.push(text, it.target.describe(this.caller));
        }),
      );
      await it.ask(`shout ${LONG}`);
      await it.ask(`shout ${"x".repeat(600)}`);
      it.target.flush();
      const caller = expect.stringMatching(/^run\(.*\+0x/);
      expect(seen).toEqual([LONG, caller, "x".repeat(504), caller]);
    });

    test("a wrong signature is an error here, and no crash there", async () => {
      const hook = kept(
        it.target.observe({ symbol: "add", signature: "int (std::string a)" }, () => {}),
      );
      expect(await it.ask("add 2 3")).toBe("5");
      it.target.flush();
      expect(hook.error.message).toMatch(/"a" is 0x2, which is no std::string/);
    });
  });

  test.each([
    { symbol: "add", signature: "int ()", value: -9, line: "add 1 1", answer: "-9" },
    { symbol: "scale", signature: "float ()", value: 1.5, line: "scale 1", answer: "1.500000" },
    { symbol: "many", signature: "double ()", value: 2.5, line: "many", answer: "2.500000" },
    { symbol: "is_even", signature: "bool ()", value: true, line: "is_even 1", answer: "1" },
    {
      symbol: "fail_with",
      signature: "void ()",
      value: undefined,
      line: "errno 77",
      answer: /^(?!77)/,
    },
  ])("a constant answers for $signature", async ({ value, line, answer, ...options }) => {
    const hook = kept(it.target.constant(options, value));
    expect(await it.ask(line)).toEqual(
      typeof answer === "string" ? answer : expect.stringMatching(answer),
    );
    expect(hook.stats().hits).toBe(1);
  });

  test("hooks on one function form an ordered chain, and can leave it in any order", async () => {
    const tag = (name, order) =>
      kept(
        it.target.replace(
          { ...SHOUT, order },
          (original, text) => `${original(text + name)}${name}`,
        ),
      );
    const [b, c, a] = [tag("b", 0), tag("c", 0), tag("a", -1)];
    expect(await it.ask("shout -")).toBe("-abc!cba");
    b.setEnabled(false);
    expect(await it.ask("shout -")).toBe("-ac!ca");
    b.setEnabled(true);
    a.dispose();
    expect(await it.ask("shout -")).toBe("-bc!cb");
    c.dispose();
    expect(await it.ask("shout -")).toBe("-b!b");
  });

  test("a constant is the original of the handlers around it", async () => {
    const seen = [];
    kept(it.target.constant(ADD, 50));
    kept(it.target.observe(ADD, (...args) => seen.push(args)));
    expect(await it.ask("add 1 2")).toBe("50");
    kept(it.target.replace(ADD, (original, a, b) => original(a, b) + a));
    expect(await it.ask("add 3 4")).toBe("53");
    it.target.flush();
    expect(seen).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  test("a hook can be toggled under four calling threads that block every signal", async () => {
    const tally = async (line = "tally") => (await it.ask(line)).split(" ").map(Number);
    await it.ask("start");
    const hooks = [
      kept(it.target.replace(ADD, (original, a, b) => original(a, b) + 1000)),
      kept(it.target.observe(unary("early_loop"), () => {})),
      kept(it.target.observe(unary("short_branch"), () => {})),
    ];
    await expect.poll(async () => (await tally())[1]).toBeGreaterThan(100);
    for (let round = 0; round < 30; round++) {
      for (const hook of hooks) hook.setEnabled(round % 2 === 1);
      await tally();
    }
    for (const hook of hooks) hook.dispose();
    const [plain, , wrong] = await tally("stop");
    expect(wrong).toBe(0);
    expect(plain).toBeGreaterThan(0);
  });
});

describe("prologues", () => {
  const it = useSubject("-O2");

  test.each([
    { symbol: "with_endbr", input: 4, output: 5 },
    { symbol: "rip_load", input: 4, output: 104 },
    { symbol: "rip_store", input: 4, output: 5 },
    { symbol: "short_branch", input: 4, output: 5 },
    { symbol: "short_branch", input: -4, output: -1 },
    { symbol: "early_loop", input: 4, output: 10 },
    { symbol: "endbr_loop", input: 100, output: 3 },
    { symbol: "early_call", input: 4, output: 5 },
    { symbol: "early_got_call", input: 4, output: 5 },
    { symbol: "tail_jump", input: 4, output: 5 },
    { symbol: "tiny", input: 4, output: 4 },
  ])("$symbol($input) still works, and fires once", async ({ symbol, input, output }) => {
    const observer = kept(it.target.observe(unary(symbol), () => {}));
    expect(await it.ask(`${symbol} ${input}`)).toBe(`${output}`);
    kept(it.target.replace(unary(symbol), (original, n) => original(n) * 2));
    expect(await it.ask(`${symbol} ${input}`)).toBe(`${output * 2}`);
    it.target.flush();
    expect(observer.stats().hits).toBe(2);
  });

  test.each(["early_call", "early_got_call"])("an exception unwinds through %s", async (symbol) => {
    kept(it.target.observe(unary(symbol), () => {}));
    expect(await it.ask(`${symbol} -1`)).toBe("caught negative");
  });

  test("a caller keeps the scratch registers that the function never touched", async () => {
    const leaf = { symbol: "leaf", signature: "int (int, int, int)", ...PATIENT } as const;
    expect(await it.ask("keeps_registers 1")).toBe("3511");
    kept(it.target.observe(leaf, () => {}));
    expect(await it.ask("keeps_registers 1")).toBe("3511");
    kept(it.target.replace(leaf, (original, a) => original(a, 50, 60)));
    expect(await it.ask("keeps_registers 1")).toBe("61511");
    kept(it.target.constant(leaf, 9));
    expect(await it.ask("keeps_registers 1")).toBe("9511");
  });

  test.each([
    { place: { symbol: "crowded" }, reason: /1 bytes long, and a jump takes five/ },
    { place: { symbol: "calls_early" }, reason: /call that returns into its first five bytes/ },
    { place: { symbol: "calling_loop" }, reason: /a loop that makes a call comes back/ },
    { place: { symbol: "counter" }, reason: /it is a variable/ },
    { place: { symbol: "short_branch", offset: 2 }, reason: /2 bytes into a function/ },
    { place: { symbol: "strlen", module: "libc" }, reason: /only picks an implementation/ },
    { place: { address: 8n }, reason: /in no executable or library/ },
  ])("$place is refused with the reason", ({ place, reason }) => {
    const hook = () => it.target.observe({ ...place, signature: "void ()" }, () => {});
    expect(hook).toThrow(
      expect.objectContaining({ code: "unhookable", message: expect.stringMatching(reason) }),
    );
  });
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { attach } from "./index.ts";
import { buildSubject, startSubject } from "./testing/subject.ts";
import { forThisTest as kept, PATIENT, useSubject } from "./testing/use-subject.ts";

const ADD = { symbol: "add", signature: "int (int a, int b)" } as const;
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

describe("a faulty handler", () => {
  const it = useSubject("-O2");

  test.each([
    { fault: "throws", handler: () => JSON.parse("{"), error: /JSON/ },
    {
      fault: "returns text",
      handler: () => "5",
      error: /must be a whole number that fits int32_t, not "5"/,
    },
    { fault: "overflows", handler: () => 2 ** 31, error: /fits int32_t/ },
    { fault: "is async", handler: async () => 1, error: /cannot be async/ },
    {
      fault: "passes a wrong argument",
      handler: (original) => original(0.5),
      error: /Argument "a"/,
    },
  ])("that $fault yields to the original, and is reported once", async ({ handler, error }) => {
    const errors = [];
    const hook = kept(
      it.target.replace({ ...ADD, ...PATIENT, onError: (e) => errors.push(e) }, handler),
    );
    expect([await it.ask("add 2 3"), await it.ask("add 2 3")]).toEqual(["5", "5"]);
    await new Promise(setImmediate);
    expect(errors.map(({ message }) => message)).toEqual([expect.stringMatching(error)]);
    expect(hook.stats()).toMatchObject({ hits: 2, failures: 2 });
  });

  test("that throws after the original does not make it run twice", async () => {
    const start = Number(await it.ask("bump 0"));
    kept(
      it.target.replace({ symbol: "bump", signature: "void (int)", ...PATIENT }, (original, by) => {
        original(by);
        throw new Error("late");
      }),
    );
    expect(Number(await it.ask("bump 10")) - start).toBe(10);
  });

  test("leaves the rest of its chain to run", async () => {
    kept(it.target.replace({ ...ADD, ...PATIENT }, () => JSON.parse("{")));
    kept(it.target.replace({ ...ADD, ...PATIENT }, () => 99));
    expect(await it.ask("add 2 3")).toBe("99");
  });

  test("that is always too slow is switched off", async () => {
    const hook = kept(
      it.target.replace({ ...ADD, deadlineMs: 5 }, () => {
        while (hook.stats().missed <= missed) sleep(5);
        sleep(5);
        return 99;
      }),
    );
    let missed = 0;
    while (hook.enabled) {
      missed = hook.stats().missed;
      expect(await it.ask("add 2 3")).toBe("5");
    }
    expect(hook.error).toMatchObject({
      code: "too-slow",
      message: expect.stringMatching(/the hook is off/),
    });
  });

  test("that calls the original for ever is cut off", async () => {
    const hook = kept(
      it.target.replace({ ...ADD, deadlineMs: 200 }, (original, a, b) => {
        for (;;) original(a, b);
      }),
    );
    expect(await it.ask("add 2 3")).toBe("5");
    expect(hook.stats().hits).toBe(1);
  });

  test("cannot call the original once it has returned", async () => {
    let escaped;
    kept(
      it.target.replace({ ...ADD, ...PATIENT }, (original) => {
        escaped = original;
      }),
    );
    await it.ask("add 2 3");
    expect(() => escaped(1, 1)).toThrow(/after its handler ended/);
  });

  test("is not charged for a slow original", async () => {
    const nap = { symbol: "nap", signature: "int (int)", deadlineMs: 400 } as const;
    kept(it.target.replace(nap, (original, ms) => original(ms) + 1));
    expect(await it.ask("nap 500")).toBe("501");
  });
});

describe("a client in another process", () => {
  async function hookedSubject() {
    const subject = await startSubject(await buildSubject("-O2"));
    onTestFinished(() => subject.stop());
    const script = join(import.meta.dirname, "fixtures/client.ts");
    const flags = ["--conditions=hyprgraft-source", "--import=tsx"];
    const client = spawn(process.execPath, [...flags, script, `${subject.pid}`], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => void client.kill("SIGKILL"));
    const [original] = await once(client.stdout, "data");
    await expect.poll(() => subject.ask("add 2 3")).toBe("-1");
    expect(await subject.ask("nearly 0")).toBe("90");
    return { subject, client, original: `${original}`.trim() };
  }

  test("costs one deadline when it is stopped, and every byte is restored when it is killed", async () => {
    const { subject, client, original } = await hookedSubject();
    client.kill("SIGSTOP");
    await expect.poll(() => subject.ask("add 2 3")).toBe("5");
    // At a deadline each, these would take more than an hour.
    expect(await subject.ask("sum 100000")).toBe("4999950000");
    client.kill("SIGCONT");
    await expect.poll(() => subject.ask("add 2 3")).toBe("-1");

    client.kill("SIGKILL");
    await using target = await attach({ pid: subject.pid });
    expect(target.memory.readBytes(target.locate(ADD), 16).toString("hex")).toBe(original);
    expect([await subject.ask("add 2 3"), await subject.ask("nearly 0")]).toEqual(["5", "89"]);
  });
});

describe("a session", () => {
  async function attached() {
    const subject = await startSubject(await buildSubject("-O2"));
    onTestFinished(() => subject.stop());
    return { subject, target: await attach({ pid: subject.pid }) };
  }

  test("is offered on a socket that only the user can open", async () => {
    const { subject } = await attached();
    expect(statSync(join(subject.runtimeDir, `hyprgraft-agent.${subject.pid}`)).mode & 0o777).toBe(
      0o600,
    );
  });

  test("can end and start again under four calling threads", async () => {
    let { subject, target } = await attached();
    await subject.ask("start");
    for (let round = 0; round < 5; round++) {
      const hook = target.replace(ADD, (original, a, b) => original(a, b) + 1000);
      await expect.poll(() => hook.stats().hits).toBeGreaterThan(10);
      await target.detach();
      expect(() => target.observe(ADD, () => {})).toThrow(/has ended/);
      target = await attach({ pid: subject.pid });
    }
    expect(await subject.ask("stop")).toMatch(/^\d+ [1-9]\d* 0$/);
  });

  test("closes when the process ends", async () => {
    const { subject, target } = await attached();
    const hook = target.observe(ADD, () => {});
    await subject.stop();
    await target.closed;
    expect(target.isAttached).toBe(false);
    expect(() => hook.dispose()).not.toThrow();
  });

  test("cannot start without an agent", async () => {
    const subject = await startSubject(await buildSubject("-O2"), { LD_PRELOAD: "" });
    onTestFinished(() => subject.stop());
    await expect(attach({ pid: subject.pid })).rejects.toMatchObject({ code: "no-agent" });
  });

  test("does not patch under a thread that sleeps in the prologue", async () => {
    const { subject, target } = await attached();
    const blocked = { symbol: "blocks_early", signature: "int ()" } as const;
    const task = () =>
      readdirSync(`/proc/${subject.pid}/task`).map((id) =>
        readFileSync(`/proc/${subject.pid}/task/${id}/syscall`, "utf8"),
      );
    await subject.ask("block");
    // The main thread reads its input, and the other its pipe.
    await expect.poll(() => task().filter((call) => call.startsWith("0 ")).length).toBe(2);
    expect(() => target.observe(blocked, () => {})).toThrow(
      /a thread is waiting inside those bytes/,
    );
    await subject.ask("unblock");
    expect(target.observe(blocked, () => {}).enabled).toBe(true);
  });
});

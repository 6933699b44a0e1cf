import { expect, test, vi } from "vitest";
import { Signal } from "./signal.ts";

test("connect, once, disconnect and abort each end where they should", () => {
  const signal = new Signal();
  const heard = [];
  const listener = (name) => (value) => heard.push(`${name}${value}`);
  const named = listener("named");
  const controller = new AbortController();
  const handle = signal.connect(listener("handle"));
  signal.once(listener("once"));
  signal.connect(named);
  signal.connect(listener("abort"), { signal: controller.signal });
  signal.connect(listener("never"), { signal: AbortSignal.abort() });

  signal.emit(1);
  controller.abort();
  signal.emit(2);
  expect([signal.disconnect(named), signal.disconnect(named)]).toEqual([true, false]);
  signal.emit(3);
  handle[Symbol.dispose]();
  signal.emit(4);
  expect(heard.join(" ")).toBe("handle1 once1 named1 abort1 handle2 named2 handle3");
  expect(signal.hasListeners).toBe(false);
});

test("during an emit a removed listener is skipped and an added one waits", () => {
  const signal = new Signal();
  const [removed, added] = [vi.fn(), vi.fn()];
  signal.once(() => {
    signal.disconnect(removed);
    signal.connect(added);
  });
  signal.connect(removed);
  signal.emit(1);
  signal.emit(2);
  expect([removed.mock.calls, added.mock.calls]).toEqual([[], [[2]]]);
});

test("a listener that throws or rejects stops no other", async () => {
  const errors = [];
  const signal = new Signal({ onError: (error) => errors.push(error) });
  signal.connect(() => JSON.parse("{"));
  signal.connect(() => Promise.reject("rejected"));
  const last = signal.next();
  signal.emit(1);
  expect(await last).toBe(1);
  expect(errors).toEqual([expect.any(SyntaxError), "rejected"]);
});

test("next waits for a match, and rejects on abort or close", async () => {
  const signal = new Signal();
  const even = signal.next({ where: (value) => value % 2 === 0 });
  signal.emit(1);
  signal.emit(2);
  expect(await even).toBe(2);
  await expect(signal.next({ signal: AbortSignal.abort("why") })).rejects.toBe("why");
  const pending = signal.next();
  signal.close();
  await expect(pending).rejects.toMatchObject({ name: "AbortError" });
});

test("iteration skips nothing, ends on abort, and a break disconnects", async () => {
  const signal = new Signal();
  const controller = new AbortController();
  const values = signal.values({ signal: controller.signal });
  const brief = signal[Symbol.asyncIterator]();
  for (const value of [1, undefined, 3]) signal.emit(value);
  controller.abort();
  const seen = [];
  for await (const value of values) seen.push(value);
  for await (const _ of brief) break;
  expect(seen).toEqual([1, undefined, 3]);
  expect(signal.hasListeners).toBe(false);
});

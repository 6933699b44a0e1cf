import { afterAll, beforeAll, onTestFinished } from "vitest";
import { attach, type Target } from "../index.ts";
import { buildSubject, type Subject, startSubject } from "./subject.ts";

/** Long enough that a busy machine never makes a test's call fail open. */
export const PATIENT = { deadlineMs: 5000 };

/** One subject for the enclosing suite, attached. */
export function useSubject(...flags: string[]) {
  const state = {} as { subject: Subject; target: Target; ask: Subject["ask"] };
  beforeAll(async () => {
    state.subject = await startSubject(await buildSubject(...flags));
    state.ask = state.subject.ask;
    state.target = await attach({ pid: state.subject.pid });
  });
  afterAll(() => state.subject.stop());
  return state;
}

export function forThisTest<T extends Disposable>(disposable: T): T {
  onTestFinished(() => disposable[Symbol.dispose]());
  return disposable;
}

/** What instrumented code calls. */
export const GUARD_NAME = "__stillRunning";

const CALLS_PER_CHECK = 128;
// A longer gap between two checks was spent elsewhere: in another plugin, or suspended.
const LONGEST_STEP_MS = 250;

class EndlessLoopError extends Error {
  override readonly name = "EndlessLoopError";
}

/**
 * Throws once a plugin has run for `limitMs` without letting the event loop turn, and keeps
 * throwing until it does. An exception, unlike ending the thread's JavaScript from outside, runs
 * `finally` blocks and leaves Node's own state whole; and this costs nothing while idle.
 */
export function createLoopGuard(limitMs: number, onStopped: (error: EndlessLoopError) => void) {
  let callsLeft = CALLS_PER_CHECK;
  let turn: { lastCheck: number; spent: number; error?: EndlessLoopError } | undefined;

  function endTurn() {
    const error = turn?.error;
    turn = undefined;
    if (error) onStopped(error);
  }

  function check() {
    const now = performance.now();
    if (!turn) setImmediate(endTurn);
    turn ??= { lastCheck: now, spent: 0 };
    turn.spent += Math.min(now - turn.lastCheck, LONGEST_STEP_MS);
    turn.lastCheck = now;
    if (turn.spent > limitMs) {
      turn.error ??= new EndlessLoopError(`ran for ${limitMs / 1000} s without a pause`);
      throw turn.error;
    }
    callsLeft = CALLS_PER_CHECK;
  }

  return () => {
    if (--callsLeft <= 0) check();
  };
}

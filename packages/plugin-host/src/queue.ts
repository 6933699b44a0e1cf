import { TimeLimitError } from "./errors.ts";

interface Task {
  run(): unknown;
  done?(value: unknown): void;
  failed(error: unknown): void;
  /** Replaces the queue's time limit. */
  limitMs?: number;
}

interface Running {
  task: Task;
  timer?: NodeJS.Timeout;
  pauses: number;
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

const timeLimitError = (milliseconds: number) =>
  new TimeLimitError(`did not finish within ${milliseconds / 1000} s`);

export async function withinTime(milliseconds: number, work: unknown): Promise<unknown> {
  if (!isThenable(work)) return work;
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise((_, reject) => {
    timer = setTimeout(() => reject(timeLimitError(milliseconds)), milliseconds);
  });
  return Promise.race([work, limit]).finally(() => clearTimeout(timer));
}

/** Runs tasks one at a time, in order. One that outlasts its time limit is left behind. */
export class TaskQueue {
  readonly #waiting: Task[] = [];
  #running: Running | undefined;

  constructor(readonly limitMs: number) {}

  get length(): number {
    return this.#waiting.length;
  }

  push(task: Task): void {
    this.#waiting.push(task);
    this.#drain();
  }

  /** Runs `task` next, giving the running one only `graceMs` more. */
  interrupt(task: Task, graceMs: number): void {
    this.#waiting.unshift(task);
    if (this.#running) {
      this.#running.pauses = Number.POSITIVE_INFINITY; // No pause may lift this limit.
      this.#limit(this.#running, graceMs);
    }
    this.#drain();
  }

  async untimed<Value>(waiting: Promise<Value>): Promise<Value> {
    const running = this.#running;
    if (running && running.pauses++ === 0) clearTimeout(running.timer);
    try {
      return await waiting;
    } finally {
      if (running && --running.pauses === 0 && running === this.#running) this.#limit(running);
    }
  }

  #limit(running: Running, milliseconds = running.task.limitMs ?? this.limitMs): void {
    clearTimeout(running.timer);
    if (!Number.isFinite(milliseconds)) return;
    running.timer = setTimeout(() => {
      this.#finish(running, () => running.task.failed(timeLimitError(milliseconds)));
    }, milliseconds);
  }

  #finish(running: Running, tell: () => void): void {
    if (this.#running !== running) return;
    clearTimeout(running.timer);
    this.#running = undefined;
    tell();
    this.#drain();
  }

  // A task that returns no promise costs neither a promise nor a timer: most events are like that.
  #drain(): void {
    while (!this.#running) {
      const task = this.#waiting.shift();
      if (!task) return;
      const running: Running = { task, pauses: 0 };
      this.#running = running;
      try {
        const result = task.run();
        if (isThenable(result)) {
          if (running.pauses === 0) this.#limit(running);
          result.then(
            (value) => this.#finish(running, () => task.done?.(value)),
            (error) => this.#finish(running, () => task.failed(error)),
          );
          return;
        }
        task.done?.(result);
      } catch (error) {
        task.failed(error);
      }
      clearTimeout(running.timer);
      this.#running = undefined;
    }
  }
}

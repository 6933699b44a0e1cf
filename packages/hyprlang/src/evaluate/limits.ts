const MIB = 1024 * 1024;

/** Evaluation stops at the first of these that is reached. */
export const LIMITS = {
  nesting: 64,
  includeDepth: 64,
  includedFiles: 10_000,
  valueLength: MIB,
  totalLines: 1_000_000,
  totalLength: 64 * MIB,
} as const;

export class LimitError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function checkValueLength(length: number): void {
  if (length <= LIMITS.valueLength) return;
  throw new LimitError(
    "this value is longer than the limit of 1 MiB once expanded",
    "Look for a variable that holds itself, or one that is doubled again and again.",
  );
}

/**
 * Bounds the work of expansion by the size of the input. The limit on one value is not enough:
 * a few thousand short lines could each expand to just under it.
 */
export class ExpansionBudget {
  // Not Infinity when idle: V8 would then allocate a number for each `spend`.
  #left = 0;
  #enforced = false;

  earn(inputLength: number): void {
    this.#left += 16 * inputLength;
  }

  spend(characters: number): void {
    if (!this.#enforced) return;
    this.#left -= characters;
    if (this.#left >= 0) return;
    throw new LimitError(
      "variables expand past the limit of 16 MiB plus 16 times the size of the config",
      "Look for a very long variable that is used many times.",
    );
  }

  /** Runs `work` under the budget. Explaining a value later only repeats work that was paid for. */
  enforce(work: () => void): void {
    this.#left = 16 * MIB;
    this.#enforced = true;
    try {
      work();
    } finally {
      this.#enforced = false;
    }
  }
}

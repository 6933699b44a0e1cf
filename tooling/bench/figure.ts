/** One measured result. `npm run bench` prints these, and docs/performance.md records them. */
export interface Figure {
  name: string;
  value: number;
  /** "x" for a ratio to a peer measured in the same run. */
  unit: string;
  /** The value that the project aims not to exceed. */
  atMost?: number;
  /** The absolute values behind a ratio. */
  detail?: string;
}

export interface BenchOptions {
  /** The command line that runs pyprland's `pypr`, if the caller has it. */
  pyprland?: string[];
}

/** The default export of each `*.bench.ts` file in this folder. */
export interface Benchmark {
  title: string;
  method: string;
  run(options: BenchOptions): Promise<Figure[]>;
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)] ?? Number.NaN;
}

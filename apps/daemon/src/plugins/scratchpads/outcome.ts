/** Something under way that a command may wait for. Nobody has to. */
export class Outcome {
  succeed = () => {};
  fail = (_error: unknown) => {};
  readonly promise = new Promise<void>((resolve, reject) => {
    this.succeed = resolve;
    this.fail = reject;
  });

  constructor() {
    this.promise.catch(() => {});
  }
}

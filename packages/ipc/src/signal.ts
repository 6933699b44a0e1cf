export type Listener<T> = (value: T) => unknown;

export interface ListenOptions {
  /** Stops listening when it aborts. */
  signal?: AbortSignal | undefined;
}

export interface SignalOptions<T> {
  /** Runs when the first listener connects; its result is disposed when the last one leaves. */
  source?: (emit: (value: T) => void) => Disposable;
  /** Gets what a listener throws or rejects with. By default that is an uncaught exception. */
  onError?: ((error: unknown) => void) | undefined;
}

interface Connection<T> {
  listener: Listener<T>;
  once: boolean;
  connected: boolean;
  onEnd: () => void;
}

function throwLater(error: unknown) {
  queueMicrotask(() => {
    throw error;
  });
}

/** A stream of values that any number of listeners can follow. One that fails stops no other. */
export class Signal<T> implements AsyncIterable<T> {
  // Replaced, never changed, so that listeners may come and go during an emit.
  #connections: readonly Connection<T>[] = [];
  #source: SignalOptions<T>["source"];
  #subscription: Disposable | undefined;
  #onError: (error: unknown) => void;
  #closed = false;

  constructor({ source, onError = throwLater }: SignalOptions<T> = {}) {
    this.#source = source;
    this.#onError = onError;
  }

  get hasListeners() {
    return this.#connections.length > 0;
  }

  /** Calls the listener with each value, until the result is disposed. */
  connect(listener: Listener<T>, options: ListenOptions = {}): Disposable {
    return this.#add(listener, options.signal);
  }

  /** Calls the listener with the next value only. */
  once(listener: Listener<T>, options: ListenOptions = {}): Disposable {
    return this.#add(listener, options.signal, undefined, true);
  }

  /** Removes every connection of this listener, and says whether there was one. */
  disconnect(listener: Listener<T>): boolean {
    const matching = this.#connections.filter((connection) => connection.listener === listener);
    for (const connection of matching) this.#remove(connection);
    return matching.length > 0;
  }

  /** The next value that passes `where`. Rejects on abort, and when the signal closes. */
  next(options: ListenOptions & { where?: (value: T) => boolean } = {}): Promise<T> {
    const { signal, where } = options;
    return new Promise((resolve, reject) => {
      const connection = this.#add(
        (value) => {
          try {
            if (where && !where(value)) return;
            resolve(value);
          } catch (error) {
            reject(error);
          }
          connection[Symbol.dispose]();
        },
        signal,
        () => reject(signal?.reason ?? new DOMException("The signal was closed", "AbortError")),
      );
    });
  }

  /** Every value from now on, none skipped. Ends on abort, and when the signal closes. */
  values(options: ListenOptions = {}): AsyncIterableIterator<T> {
    const unread: T[] = [];
    const readers: ((result: IteratorResult<T>) => void)[] = [];
    const done = { done: true, value: undefined } as const;
    let ended = false;
    const connection = this.#add(
      (value) => (readers.length > 0 ? readers.shift()?.({ value }) : unread.push(value)),
      options.signal,
      () => {
        ended = true;
        for (const reader of readers.splice(0)) reader(done);
      },
    );
    return {
      next: async () => {
        if (unread.length > 0) return { value: unread.shift() as T };
        return ended ? done : new Promise((resolve) => readers.push(resolve));
      },
      return: async () => {
        unread.length = 0;
        connection[Symbol.dispose]();
        return done;
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  [Symbol.asyncIterator]() {
    return this.values();
  }

  emit(value: T) {
    for (const connection of this.#connections) {
      if (!connection.connected) continue;
      if (connection.once) this.#remove(connection);
      try {
        const result = connection.listener(value);
        if (result instanceof Promise) result.catch(this.#onError);
      } catch (error) {
        this.#onError(error);
      }
    }
  }

  /** Disconnects every listener, ends every iteration, and takes no more. */
  close() {
    this.#closed = true;
    for (const connection of this.#connections) this.#remove(connection);
  }

  #add(listener: Listener<T>, signal?: AbortSignal, onEnd?: () => void, once = false): Disposable {
    const remove = () => this.#remove(connection);
    const connection: Connection<T> = {
      listener,
      once,
      connected: true,
      onEnd() {
        signal?.removeEventListener("abort", remove);
        onEnd?.();
      },
    };
    if (this.#closed || signal?.aborted) {
      remove();
    } else {
      signal?.addEventListener("abort", remove);
      this.#connections = [...this.#connections, connection];
      this.#subscription ??= this.#source?.((value) => this.emit(value));
    }
    return { [Symbol.dispose]: remove };
  }

  #remove(connection: Connection<T>) {
    if (!connection.connected) return;
    connection.connected = false;
    this.#connections = this.#connections.filter((other) => other !== connection);
    if (!this.hasListeners) {
      this.#subscription?.[Symbol.dispose]();
      this.#subscription = undefined;
    }
    connection.onEnd();
  }
}

/** A signal as its listeners see it. */
export type ReadonlySignal<T> = Omit<Signal<T>, "emit" | "close">;

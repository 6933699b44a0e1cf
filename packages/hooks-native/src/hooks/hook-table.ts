import { CallServer } from "../channel/call-server.ts";
import type { Connection } from "../channel/connection.ts";
import { CELL, SITE_COUNT } from "../channel/layout.ts";
import { RingReader } from "../channel/ring-reader.ts";
import type { StoppedCall } from "../channel/stopped-call.ts";
import { now } from "../clock.ts";
import type { CodeWriter } from "../code/code-writer.ts";
import { NativeError } from "../errors.ts";
import type { FoundFunction } from "../process/locate.ts";
import type { ProcessMemory } from "../process/memory.ts";
import { Chain } from "./chain.ts";
import { type Behaviour, type HookParts, InstalledHook } from "./installed-hook.ts";
import { RecordedCall } from "./observed-call.ts";
import { Site } from "./site.ts";

/** A target's hooked functions, and the routing of its calls to their hooks. */
export class HookTable {
  private readonly sites: Site[] = [];
  private readonly byAddress = new Map<number, Site>();
  private readonly calls: CallServer;
  private readonly ring: RingReader;
  private readonly record: RecordedCall;
  private isDelivering = false;

  constructor(
    private readonly connection: Connection,
    private readonly code: CodeWriter,
    memory: ProcessMemory,
  ) {
    const { shared } = connection;
    this.record = new RecordedCall(shared);
    this.ring = new RingReader(shared, (at, position) => this.deliver(at, position));
    this.calls = new CallServer(shared, (call) => {
      new Chain(call, this.sites[call.site]?.replacers ?? [], memory).run();
    });
    connection.onDoorbell = () => {
      if (!connection.isOpen) return;
      this.calls.serve();
      this.ring.onDoorbell();
    };
    void connection.closed.then(() => this.ring.stop());
  }

  /** The call whose handler is running. */
  get currentCall(): StoppedCall | undefined {
    return this.calls.active.at(-1);
  }

  add(fn: FoundFunction, parts: HookParts<Behaviour>): InstalledHook {
    const known = this.byAddress.get(fn.address);
    const hook = new InstalledHook(known?.fn.size === fn.size ? known : this.addSite(fn), parts);
    hook.setEnabled(true);
    return hook;
  }

  flush(): void {
    if (!this.isDelivering) this.ring.drain();
  }

  private addSite(fn: FoundFunction): Site {
    const { connection, code, sites } = this;
    if (sites.length === SITE_COUNT) {
      throw new NativeError("unhookable", `One session can hook at most ${SITE_COUNT} functions.`);
    }
    const site = new Site(sites.length, fn, { connection, code, ringHead: () => this.ring.head });
    Atomics.store(connection.shared.cells, CELL.siteCount, sites.push(site));
    this.byAddress.set(fn.address, site);
    return site;
  }

  private deliver(at: number, position: number): void {
    const { record } = this;
    record.at = at;
    for (const hook of this.sites[record.site]?.observers ?? []) {
      if (position < hook.since || !hook.enabled || !this.connection.isOpen) continue;
      const start = now();
      this.isDelivering = true;
      try {
        const args = hook.signature.parameters.map(record.argument);
        if (!args.includes(undefined)) {
          hook.totals.hits++;
          const result = hook.behaviour.observer.apply(record, args);
          if (result instanceof Promise) result.catch((error) => hook.fail(error));
        }
      } catch (error) {
        hook.fail(error);
      }
      this.isDelivering = false;
      hook.totals.timeMs += now() - start;
    }
  }
}

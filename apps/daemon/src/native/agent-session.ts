import { dirname } from "node:path";
import type { Target } from "@hyprgraft/hooks-native";
import { connectHyprland, type Hyprland } from "@hyprgraft/ipc";
import type { Environment } from "@hyprgraft/user-files";

/** Loading the agent makes Hyprland reload its config, so a plugin's reload must not drop it. */
const LINGER_MS = 2000;
/** Hyprland answers only once the user has answered its permission prompt. */
const PROMPT_MS = 300_000;

async function loadAgent(hyprland: Hyprland | undefined, env: Environment): Promise<Target> {
  if (!hyprland) throw new Error("Native hooks need Hyprland, and this session has none.");
  const { pid, directory } = hyprland.instance;
  if (pid === undefined) throw new Error(`Hyprland's process id is missing from ${directory}.`);
  const { attachToHyprland } = await import("@hyprgraft/hooks-native");
  const patient = await connectHyprland({ env, timeoutMs: PROMPT_MS });
  try {
    return await attachToHyprland({
      pid,
      runtimeDir: dirname(dirname(directory)),
      version: hyprland.version,
      request: (text) => patient.request(text),
      allowUntested: env.HYPRGRAFT_UNTESTED_HOOKS === "1",
    });
  } finally {
    await patient.dispose();
  }
}

/** The one channel to the agent, which is open only while something holds it. */
export class AgentSession {
  #target: Target | undefined;
  #attaching: Promise<Target> | undefined;
  #detaching: Promise<void> | undefined;
  #holders = 0;
  #linger: NodeJS.Timeout | undefined;

  constructor(
    private readonly hyprland: Hyprland | undefined,
    private readonly env: Environment,
    /** The agent has gone while it was in use. */
    private readonly onLost: () => void,
  ) {}

  get target(): Target | undefined {
    return this.#target?.isAttached ? this.#target : undefined;
  }

  hold(): Disposable {
    clearTimeout(this.#linger);
    this.#holders++;
    let isHeld = true;
    return {
      [Symbol.dispose]: () => {
        if (isHeld) this.#holders--;
        isHeld = false;
        this.#closeIfUnused();
      },
    };
  }

  async attach(): Promise<Target> {
    if (this.target) return this.target;
    this.#attaching ??= this.#open().finally(() => {
      this.#attaching = undefined;
    });
    return this.#attaching;
  }

  async #open(): Promise<Target> {
    await (this.#detaching ?? this.#target?.closed);
    this.#detaching = undefined;
    const target = await loadAgent(this.hyprland, this.env);
    this.#target = target;
    void target.closed.then(() => {
      if (this.#target !== target) return;
      this.#target = undefined;
      this.onLost();
    });
    this.#closeIfUnused();
    return target;
  }

  #closeIfUnused(): void {
    if (this.#holders > 0 || !this.#target) return;
    clearTimeout(this.#linger);
    this.#linger = setTimeout(() => {
      this.#detaching = this.#target?.detach();
      this.#target = undefined;
    }, LINGER_MS).unref();
  }
}

import { IpcError } from "../errors.ts";
import type { Session } from "../session.ts";
import { parseKeys } from "./keys.ts";
import { removalStep, settingSteps } from "./render.ts";
import { ruleName } from "./rule-name.ts";
import type { BindSetting, OptionValue, Setting } from "./types.ts";

/** Settings with one subject replace, or add to, each other. */
function subjectOf(setting: Setting): string {
  switch (setting.type) {
    case "option":
      return `option ${setting.name.replace(/[.:]/g, ":").replaceAll("-", "_")}`;
    case "monitor":
      return `monitor ${setting.output}`;
    case "workspaceRule":
    case "bind":
      // Hyprland adds these to what it has, so only an equal one replaces them.
      return JSON.stringify(setting);
    default:
      return `${setting.type} ${ruleName(setting)}`;
  }
}

/** For each subject the setting in force: that of the last holder. */
function inForce(holders: ReadonlyMap<object, readonly Setting[]>): Map<string, Setting> {
  return new Map([...holders.values()].flat().map((setting) => [subjectOf(setting), setting]));
}

const isSame = (a: Setting | undefined, b: Setting) => JSON.stringify(a) === JSON.stringify(b);

let keepers = 0;

/** Keeps settings in force across config reloads, and undoes them when their holder lets go. */
export class Keeper {
  readonly #session: Session;
  readonly #onError: (error: unknown) => void;
  #holders = new Map<object, readonly Setting[]>();
  /** What each kept option was before, by subject. */
  readonly #originals = new Map<string, OptionValue>();
  /** A variable that a reload wipes. It tells whether one has happened, whatever events say. */
  readonly #marker = `hyprgraft_${process.pid}_${++keepers}`;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(session: Session, onError: (error: unknown) => void) {
    this.#session = session;
    this.#onError = onError;
  }

  /** Replaces the holder's settings. If Hyprland refuses one, it keeps those that it had. */
  hold(holder: object, settings: readonly Setting[]): Promise<void> {
    return this.#inTurn(async () => {
      // Whatever cannot be written fails here, before anything has changed.
      for (const setting of settings) settingSteps(setting, this.#session);
      await this.#restoreIfLost();
      const before = this.#holders;
      const after = new Map(before).set(holder, structuredClone(settings));
      await this.#readOriginals(inForce(after));
      try {
        await this.#moveTo(after);
      } catch (error) {
        await this.#moveTo(before).catch(() => {});
        throw error;
      }
    });
  }

  release(holders: readonly object[]): Promise<void> {
    return this.#inTurn(async () => {
      const rest = new Map([...this.#holders].filter(([holder]) => !holders.includes(holder)));
      if (rest.size === this.#holders.size) return;
      try {
        await this.#restoreIfLost();
        await this.#moveTo(rest);
      } catch (error) {
        // With Hyprland gone there is nothing left to undo.
        if (!(error instanceof IpcError && error.code === "connection")) throw error;
      } finally {
        this.#holders = rest;
      }
    });
  }

  /** Sets everything again if Hyprland has reloaded its config. */
  restore(): Promise<void> {
    return this.#inTurn(() => this.#restoreIfLost());
  }

  #inTurn(work: () => Promise<void>) {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  async #restoreIfLost() {
    const settings = inForce(this.#holders);
    if (settings.size === 0 || (await this.#isMarked())) return;
    this.#originals.clear();
    // One that the new config makes impossible must not cost the others their place.
    await this.#readOriginals(settings).catch(this.#onError);
    const steps = [...settings.values()].flatMap((setting) => {
      try {
        return settingSteps(setting, this.#session);
      } catch (error) {
        this.#onError(error);
        return [];
      }
    });
    await this.#session.perform([this.#markStep(), ...steps]).catch(this.#onError);
  }

  async #moveTo(holders: Map<object, readonly Setting[]>) {
    const session = this.#session;
    const before = inForce(this.#holders);
    const after = inForce(holders);
    this.#holders = holders;

    const undoing: string[] = [];
    for (const [subject, setting] of before) {
      if (after.has(subject)) continue;
      const undo = await this.#undoSteps(subject, setting);
      if (undo === "reload") return this.#reload();
      undoing.push(...undo);
    }
    try {
      await session.perform(undoing);
    } catch (error) {
      // Lua refuses some values that mean "not set", such as the colour -1.
      if (error instanceof IpcError && error.code === "rejected") return this.#reload();
      throw error;
    }
    const steps = before.size === 0 ? [this.#markStep()] : [];
    for (const [subject, setting] of after) {
      if (!isSame(before.get(subject), setting)) steps.push(...settingSteps(setting, session));
    }
    await session.perform(steps);
  }

  async #undoSteps(subject: string, setting: Setting): Promise<string[] | "reload"> {
    switch (setting.type) {
      case "option": {
        const value = this.#originals.get(subject);
        this.#originals.delete(subject);
        return value === undefined ? [] : settingSteps({ ...setting, value }, this.#session);
      }
      case "monitor":
      case "workspaceRule":
        return "reload";
      case "bind":
        // Unbinding removes every bind on those keys, the user's own too.
        return (await this.#sharesKeys(setting)) ? "reload" : [removalStep(setting, this.#session)];
      default:
        return [removalStep(setting, this.#session)];
    }
  }

  async #reload() {
    await this.#session.command("reload");
    this.#originals.clear();
    await this.#restoreIfLost();
  }

  async #sharesKeys(bind: BindSetting) {
    const { modmask, key } = parseKeys(bind.keys);
    // 0.56.0 cannot list its binds.
    const binds = await this.#session.query("binds").catch(() => undefined);
    const onKeys = binds?.filter(
      (other) =>
        other.modmask === modmask &&
        (other.key || `code:${other.keycode}`).toLowerCase() === key.toLowerCase(),
    );
    return onKeys?.length !== 1;
  }

  async #readOriginals(settings: ReadonlyMap<string, Setting>) {
    const unread = [...settings].flatMap(([subject, setting]) =>
      setting.type === "option" && !this.#originals.has(subject) ? { subject, ...setting } : [],
    );
    const values = await this.#session.getOptions(unread.map(({ name }) => name));
    for (const [index, { subject }] of unread.entries()) {
      this.#originals.set(subject, values[index] as OptionValue);
    }
  }

  #markStep() {
    return this.#session.dialect === "lua"
      ? `rawset(_G, "${this.#marker}", true)`
      : `keyword $${this.#marker} 1`;
  }

  async #isMarked() {
    const probe =
      this.#session.dialect === "lua"
        ? `eval assert(rawget(_G, "${this.#marker}"))`
        : `keyword $${this.#marker} {{${this.#marker} * 1}}`;
    return (await this.#session.request(probe)) === "ok";
  }
}

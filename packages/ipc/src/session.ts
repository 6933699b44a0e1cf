import { renderAction } from "./actions/render.ts";
import type { Action } from "./actions/types.ts";
import type { Notification } from "./api.ts";
import { BATCH_PREFIX, canBatch, groupForRequests, REPLY_SEPARATOR } from "./batches.ts";
import type { CommandSocket } from "./command-socket.ts";
import { IpcError } from "./errors.ts";
import { field } from "./hyprlang-values.ts";
import { luaString } from "./lua.ts";
import { parseJsonReply, parseQueryReply, queryRequest, refusal } from "./queries.ts";
import type { Queries, QueryName } from "./replies.ts";
import { type WindowSelector, windowSelector } from "./selectors.ts";
import { optionValueOf } from "./settings/option-reply.ts";
import { settingSteps } from "./settings/render.ts";
import type { OptionValue, Setting } from "./settings/types.ts";
import type { Dialect, Target } from "./target.ts";

const ICONS = ["warning", "info", "hint", "error", "confused", "ok"];

type Fields = Record<string, unknown>;

/** Everything that is asked or told over the command socket, in the session's own language. */
export class Session implements Target {
  dialect: Dialect = "hyprlang";
  version = "0";
  readonly #socket: CommandSocket;

  constructor(socket: CommandSocket) {
    this.#socket = socket;
  }

  /** Neither the version nor the files on disk settle the language, so Hyprland is asked. */
  async identify() {
    const [status = "", version = ""] = await this.batch(["j/status", "j/version"]);
    const isLua =
      status !== "unknown request" && parseQueryReply("status", status).configProvider === "lua";
    const { version: number, tag } = parseQueryReply("version", version);
    this.dialect = isLua ? "lua" : "hyprlang";
    this.version = /\d+(?:\.\d+)+/.exec(`${number} ${tag}`)?.[0] ?? "0";
  }

  request(request: string): Promise<string> {
    return this.#socket.send(request);
  }

  async command(request: string) {
    const reply = await this.request(request);
    if (reply.trim() !== "ok") throw refusal(request, reply);
  }

  async batch(requests: readonly string[]): Promise<string[]> {
    const replies: string[] = [];
    for (const group of groupForRequests(requests, canBatch)) {
      const request = (group.length > 1 ? BATCH_PREFIX : "") + group.join(";");
      const reply = await this.request(request);
      // A reply may end in a newline of its own, just before the separator.
      const parts = group.length > 1 ? reply.split(/\n\n\n(?!\n(?!\n\n))/) : [reply];
      if (parts.length !== group.length) {
        if (!reply.includes(REPLY_SEPARATOR)) throw refusal(request, reply);
        const message = `Hyprland gave ${parts.length} answers to ${group.length} requests`;
        throw new IpcError("bad-reply", message, { request, reply });
      }
      replies.push(...parts);
    }
    return replies;
  }

  async query<N extends QueryName>(name: N): Promise<Queries[N]> {
    return parseQueryReply(name, await this.request(queryRequest(name)));
  }

  async queryAll<const N extends readonly QueryName[]>(...names: N) {
    const replies = await this.batch(names.map(queryRequest));
    return names.map((name, index) => parseQueryReply(name, replies[index] ?? "")) as {
      -readonly [I in keyof N]: Queries[N[I]];
    };
  }

  async getOptions(names: readonly string[]): Promise<OptionValue[]> {
    const replies = await this.batch(names.map((name) => `getoption ${name}`));
    return Promise.all(
      names.map((name, index) => {
        const reply = replies[index] ?? "";
        return optionValueOf(reply) ?? this.#getOptionThroughLua(name, reply);
      }),
    );
  }

  /** `getoption` cannot print a font weight in a Lua session. Only errors come back from `eval`. */
  async #getOptionThroughLua(name: string, firstReply: string): Promise<number> {
    if (this.dialect === "lua" && firstReply.startsWith("invalid type")) {
      const reply = await this.request(
        `eval error(tostring(hl.get_config(${luaString(name)})), 0)`,
      );
      if (/^error: \d+$/.test(reply)) return Number(reply.slice("error: ".length));
    }
    throw refusal(`getoption ${name}`, firstReply);
  }

  async getProp(window: WindowSelector, prop: string): Promise<unknown> {
    const request = `j/getprop ${field(windowSelector(window), / /)} ${prop}`;
    return (parseJsonReply(request, await this.request(request)) as Fields)[prop];
  }

  /** Runs Lua statements or hyprlang requests, whichever the session speaks, and checks them. */
  async perform(steps: readonly string[]) {
    let failure: IpcError | undefined;
    if (this.dialect === "lua") {
      for (const group of groupForRequests(steps)) {
        const request = `eval ${group.join(" ")}`;
        const reply = await this.request(request);
        if (reply !== "ok") failure ??= refusal(request, reply);
      }
    } else {
      const replies = await this.batch(steps);
      const index = replies.findIndex((reply) => reply !== "ok");
      if (index >= 0) failure = refusal(steps[index] ?? "", replies[index] ?? "");
    }
    if (failure) throw failure;
  }

  async run(actions: readonly Action[]) {
    const texts = actions.map((action) => renderAction(action, this));
    const isLua = this.dialect === "lua";
    await this.perform(texts.map((text) => (isLua ? `hl.dispatch(${text})` : `dispatch ${text}`)));
  }

  async set(settings: readonly Setting[]) {
    await this.perform(settings.flatMap((setting) => settingSteps(setting, this)));
  }

  async notify(text: string, { icon = "info", durationMs = 5000, color = "0" }: Notification = {}) {
    const paint = color.replace(/\s/g, "").replace(/^#?([\da-f]{6})$/i, "rgb($1)");
    const duration = Math.max(0, Math.round(durationMs));
    // With the size stated, a text that starts with "fontsize:" stays text.
    await this.command(
      `notify ${ICONS.indexOf(icon)} ${duration} ${paint} fontsize:13 ${text.replaceAll("\0", "") || "…"}`,
    );
  }
}

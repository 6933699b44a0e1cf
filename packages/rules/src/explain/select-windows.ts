import { loadRegexEngine } from "../regex.ts";
import type { ClientReply, SessionReplies } from "./session.ts";

type Texts = (client: ClientReply) => readonly (string | undefined)[];

const BY_PATTERN = new Map<string, Texts>([
  ["class", (client) => [client.class]],
  ["title", (client) => [client.title]],
  ["initialclass", (client) => [client.initialClass]],
  ["initialtitle", (client) => [client.initialTitle]],
  ["tag", ({ tags }) => tags.flatMap((tag) => [tag, tag.replace(/\*$/, "")])],
]);

const BY_VALUE = new Map<string, Texts>([
  ["address", (client) => [client.address]],
  ["pid", (client) => [String(client.pid)]],
  ["stableid", (client) => [client.stableId]],
]);

/**
 * The open windows that one of Hyprland's selectors fits, such as `class:foot`, `pid:12` or
 * `activewindow`. Throws a `SyntaxError` for a pattern that RE2 refuses.
 */
export async function selectWindows(
  { clients, activewindow }: Pick<SessionReplies, "clients" | "activewindow">,
  written: string,
): Promise<ClientReply[]> {
  const selector = written.trim().replace(/^(?=0x[\da-f]+$)/, "address:");
  const active = clients.find(({ address }) => address === activewindow?.address);
  if (selector === "active" || selector === "activewindow") return active ? [active] : [];
  if (selector === "floating" || selector === "tiled") {
    return clients.filter(
      ({ floating, workspace }) =>
        floating === (selector === "floating") && workspace.name === active?.workspace.name,
    );
  }

  const [, prefix = "", rest = ""] = /^(\w+):(.*)$/s.exec(selector) ?? [];
  const field = prefix.replace("_", "").toLowerCase();
  const valuesOf = BY_VALUE.get(field);
  if (valuesOf) return clients.filter((client) => valuesOf(client).includes(rest));

  const pattern = BY_PATTERN.has(field) ? rest : selector;
  const textsOf = BY_PATTERN.get(field) ?? ((client) => [client.class]);
  const regex = await loadRegexEngine();
  const cause = regex.errorIn(pattern);
  if (cause !== undefined) throw new SyntaxError(`RE2 refuses the selector's pattern: ${cause}`);
  return clients.filter((client) =>
    textsOf(client).some((text = "") => regex.matchesWhole(pattern, text)),
  );
}

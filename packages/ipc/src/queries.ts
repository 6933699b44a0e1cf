import { IpcError } from "./errors.ts";
import type { Client, Monitor, Queries, QueryName, Workspace, WorkspaceRef } from "./replies.ts";

/** These are text, and with the JSON flag some versions answer with broken JSON. */
const TEXT_QUERIES = new Set<QueryName>(["rollinglog", "splash", "submap", "systeminfo"]);

export const queryRequest = (name: QueryName) => (TEXT_QUERIES.has(name) ? name : `j/${name}`);

const isSpecialName = (name: string) => name === "special" || name.startsWith("special:");

/** Gives a workspace the fields that this version leaves out. */
function completeWorkspace(workspace: Partial<WorkspaceRef> & { name: string; type?: string }) {
  const { id, name, type } = workspace;
  workspace.address ??= id ? String(id) : "";
  workspace.special = type ? type === "special" : (id ?? 0) < 0 && isSpecialName(name);
}

function completeClient(client: Client) {
  completeWorkspace(client.workspace);
  return client;
}

function completeMonitors(monitors: Monitor[]) {
  for (const monitor of monitors) {
    completeWorkspace(monitor.activeWorkspace);
    completeWorkspace(monitor.specialWorkspace);
  }
  return monitors;
}

function completeWorkspaces(workspaces: Workspace[]) {
  workspaces.forEach(completeWorkspace);
  return workspaces;
}

const FINISHERS: { readonly [N in QueryName]?: (reply: Queries[N]) => Queries[N] } = {
  activewindow: (client) => (client?.address ? completeClient(client) : undefined),
  activeworkspace: (workspace) => completeWorkspaces([workspace])[0] ?? workspace,
  clients: (clients) => clients.map(completeClient),
  configerrors: (errors) => errors.filter((error) => error !== ""),
  monitors: completeMonitors,
  "monitors all": completeMonitors,
  workspaces: completeWorkspaces,
};

/** Some builds leave a comma before a closing brace, or print `nan` for a number. */
function repairJson(text: string) {
  return text.replace(/"(?:[^"\\]|\\.)*"|,(?=\s*[}\]])|-?\b(?:nan|inf)\b/g, (token) => {
    if (token.startsWith('"')) return token;
    return token === "," ? "" : "null";
  });
}

export function parseJsonReply(request: string, reply: string): unknown {
  try {
    return JSON.parse(reply);
  } catch (cause) {
    if (!/^\s*[[{]/.test(reply)) throw refusal(request, reply);
    try {
      return JSON.parse(repairJson(reply));
    } catch {
      const message = `Hyprland answered ${request} with JSON that is not valid`;
      throw new IpcError("bad-reply", message, { request, reply, cause });
    }
  }
}

/** The error for a reply that is text where `ok` or data was due. */
export function refusal(request: string, reply: string): IpcError {
  const details = { request, reply };
  const shown = JSON.stringify(request.length > 200 ? `${request.slice(0, 200)}…` : request);
  if (reply === "") {
    return new IpcError("connection", `Hyprland hung up without answering ${shown}`, details);
  }
  if (reply === "unknown request") {
    return new IpcError("unsupported", `This Hyprland does not know the request ${shown}`, details);
  }
  // Lua lists an error twice, and starts it with a place that means nothing here.
  const unplaced = reply.replaceAll(`${request.replace(/^eval /, "")}:1: `, "");
  const reasons = new Set(unplaced.replace(/(?:=\[C\]:-1|\?:\?): /g, "").split("\n"));
  return new IpcError("rejected", `Hyprland refused ${shown}: ${[...reasons].join("; ")}`, details);
}

export function parseQueryReply<N extends QueryName>(name: N, reply: string): Queries[N] {
  const request = queryRequest(name);
  if (TEXT_QUERIES.has(name)) {
    if (reply === "unknown request") throw refusal(request, reply);
    return reply.trimEnd() as Queries[N];
  }
  const data = parseJsonReply(request, reply) as Queries[N];
  const finish = FINISHERS[name] as ((reply: Queries[N]) => Queries[N]) | undefined;
  try {
    return finish ? finish(data) : data;
  } catch (cause) {
    const message = `Hyprland's answer to ${request} has a shape that is not known`;
    throw new IpcError("bad-reply", message, { request, reply, cause });
  }
}

import type { Client, Monitor, WorkspaceRef } from "../../../api.ts";

export const workspace = (name: string): WorkspaceRef =>
  name.startsWith("special:")
    ? { name, address: name, special: true }
    : { name, address: name, id: Number(name), special: false };

/** Only the fields that scratchpads read. */
export const monitor = (fields: Partial<Monitor> = {}) =>
  ({
    id: 0,
    name: "eDP-1",
    x: 0,
    y: 0,
    width: 1920,
    height: 1080,
    scale: 1,
    transform: 0,
    focused: true,
    activeWorkspace: workspace("1"),
    specialWorkspace: { name: "", address: "0", special: false },
    ...fields,
  }) as Monitor;

export const client = (fields: Partial<Client> = {}) =>
  ({
    address: "0x1",
    class: "term",
    mapped: true,
    at: [10, 10],
    size: [400, 300],
    workspace: workspace("1"),
    monitor: 0,
    floating: true,
    pinned: false,
    fullscreen: 0,
    tags: [],
    ...fields,
  }) as Client;

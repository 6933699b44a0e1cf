import {
  type Client,
  definePlugin,
  type WorkspaceSelector,
  workspaceSelector,
  z,
} from "../../api.ts";
import { askMenu, menuOptions, menuPrograms } from "../shared/menu.ts";
import { centre } from "./centre.ts";

export default definePlugin({
  name: "fetch_client_menu",
  description: "Pick a window from another workspace, bring it here, and send it back.",
  compositors: ["hyprland"],
  config: z.object({
    ...menuOptions,
    separator: z.string().default("|").describe("Between a window's number and its title."),
    center_on_fetch: z.boolean().default(true).describe("Float and centre the fetched window."),
    margin: z.int().min(0).default(60).describe("Pixels to keep free around a centred window."),
  }),
  programs: menuPrograms,
  setup(ctx) {
    const { hyprland } = ctx;
    const origins = ctx.state("origins", () => new Map<string, WorkspaceSelector>());
    ctx.on("closewindow", ({ address }) => origins.delete(address));

    async function look() {
      const [clients, monitors] = await hyprland.queryAll("clients", "monitors");
      // A window that closes while the menu is open may leave its address to a new one.
      const find = ({ address, stableId }: Client) =>
        clients.find((client) => client.address === address && client.stableId === stableId);
      return { clients, find, monitor: monitors.find(({ focused }) => focused) };
    }

    async function fetchWindow(chosen: Client) {
      const { find, monitor } = await look();
      const client = find(chosen);
      if (!client || !monitor) return ctx.notify("That window has closed.");
      const window = client.address;
      origins.set(window, workspaceSelector(client.workspace));
      await hyprland.run({
        type: "moveToWorkspace",
        window,
        workspace: workspaceSelector(monitor.activeWorkspace),
      });
      if (!ctx.config.center_on_fetch || client.fullscreen !== 0) return;
      if (!client.floating) await hyprland.run({ type: "float", window, state: "on" });
      // Only Hyprland knows what size it has given the window.
      const floated = (await look()).find(client);
      if (floated) await hyprland.run(...centre(floated, monitor, ctx.config.margin));
    }

    ctx.command(
      "fetch_client_menu",
      { description: "Asks which window to bring here." },
      async () => {
        const { clients, monitor } = await look();
        const here = monitor?.activeWorkspace.address;
        const others = clients.filter(
          ({ mapped, workspace }) => mapped && workspace.address !== here,
        );
        if (others.length === 0) return ctx.notify("No other workspace has a window.");
        const lines = others.map(
          ({ title }, index) => `${index + 1} ${ctx.config.separator} ${title}`,
        );
        const chosen = others[Number.parseInt((await askMenu(ctx, lines)) ?? "", 10) - 1];
        if (chosen) await fetchWindow(chosen);
      },
    );

    ctx.command(
      "unfetch_client",
      { description: "Sends the focused window back to where it was fetched from." },
      async () => {
        const window = (await hyprland.query("activewindow"))?.address;
        const workspace = origins.get(window ?? "");
        if (workspace === undefined)
          return ctx.notify("The focused window was not fetched.", { level: "error" });
        await hyprland.run({ type: "moveToWorkspace", window, workspace, follow: false });
      },
    );
  },
});

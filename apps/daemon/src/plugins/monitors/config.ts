import { didYouMean } from "@hyprgraft/user-files";
import { z } from "zod";

export type Side = "left" | "right" | "top" | "bottom";
export interface Direction {
  side: Side;
  align: "start" | "center" | "end";
}

const SIDES: Side[] = ["left", "right", "top", "bottom"];

/** Reads keys such as `leftOf`, `Top_Center_Of` and `right-end-of`. */
export function parseDirection(key: string): Direction | undefined {
  const words = key.toLowerCase().replace(/[-_]/g, "");
  const side = SIDES.find((name) => words.includes(name));
  if (!side) return undefined;
  if (words.includes("end")) return { side, align: "end" };
  return { side, align: /center|centre|middle/.test(words) ? "center" : "start" };
}

const patterns = z.union([z.string(), z.array(z.string())]);
const pixels = z.int().positive();

const properties = {
  scale: z.number().min(0.25).optional().describe("Scale factor. Default: the current one."),
  rate: z.number().positive().optional().describe("Refresh rate in Hz. Default: the current one."),
  resolution: z
    .union([
      z
        .string()
        .regex(
          /^([1-9]\d*x[1-9]\d*|preferred|highres|highrr|maxwidth)$/,
          'must read like "2560x1440"',
        ),
      z.tuple([pixels, pixels]),
    ])
    .optional()
    .describe('"2560x1440" or [2560, 1440]. Default: the current one.'),
  transform: z
    .int()
    .min(0)
    .max(7)
    .optional()
    .describe("1 to 3 turn by 90 degrees each; 4 to 7 flip as well. Default: the current one."),
  disables: patterns.optional().describe("Monitors to turn off while this one is connected."),
};

const placementEntry = z
  .object(properties)
  .catchall(z.unknown())
  .superRefine((entry, context) => {
    for (const [key, value] of Object.entries(entry)) {
      if (Object.hasOwn(properties, key)) continue;
      const report = (message: string, hint?: string) =>
        context.addIssue({ code: "custom", path: [key], message, params: { hint } });
      if (!parseDirection(key)) {
        const known = [...Object.keys(properties), ...SIDES.map((side) => `${side}Of`)];
        report(
          "is neither a direction nor a property",
          didYouMean(key, known) ?? `Use one of ${known.join(", ")}.`,
        );
      } else if (!patterns.safeParse(value).success) {
        report("must be a monitor's name or description, or a list of them");
      }
    }
  });

export const monitorsConfig = z.object({
  placement: z
    .record(z.string(), placementEntry)
    .default({})
    .describe(
      "For each monitor (its connector, or part of its description): its properties, and a rule such as leftOf, topCenterOf or rightEndOf that names another monitor.",
    ),
  startup_relayout: z
    .boolean()
    .default(true)
    .describe("Lay the monitors out at start and on reload."),
  relayout_on_config_change: z
    .boolean()
    .default(true)
    .describe("Lay them out again when the compositor reloads its config."),
  new_monitor_delay: z.number().min(0).default(1).describe("Seconds to let a new monitor settle."),
  hotplug_commands: z
    .record(z.string(), z.string())
    .default({})
    .describe("For each monitor, a command to run when it is plugged in, and at start."),
  hotplug_command: z
    .string()
    .default("")
    .describe("Runs for each monitor that is plugged in, and for each one at start."),
  unknown: z
    .string()
    .default("")
    .describe("Runs when a monitor is plugged in and placement names none that is connected."),
});

export type MonitorsConfig = z.output<typeof monitorsConfig>;
export type Placement = MonitorsConfig["placement"];
export type PlacementEntry = z.output<typeof placementEntry>;

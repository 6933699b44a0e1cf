import { type Action, type IpcError, parseDispatcher, z } from "../../api.ts";

/** Undefined for a dispatcher that only the compositor may know, such as one of a C++ plugin. */
export function knownAction(text: string): Action | undefined {
  try {
    return parseDispatcher(text);
  } catch (error) {
    if ((error as IpcError).code === "unknown-dispatcher") return undefined;
    throw error;
  }
}

const fallback = (command: string) =>
  z
    .string()
    .superRefine((text, check) => {
      try {
        knownAction(text);
      } catch (error) {
        check.addIssue({ code: "custom", message: (error as IpcError).message });
      }
    })
    .optional()
    .describe(`What \`${command}\` dispatches while the layout is off, such as \`movefocus r\`.`);

const pair = z.tuple([z.number(), z.number()]);

export const Config = z.object({
  margin: z
    .union([z.number(), pair])
    .default(60)
    .describe("Space around the centred window in physical pixels, or `[x, y]`."),
  offset: z
    .union([
      pair,
      z.string().regex(/^\s*[-+]?\d+\s+[-+]?\d+\s*$/, 'expected "X Y", such as "0 30"'),
    ])
    .default([0, 0])
    .describe('Shifts the centred window by `[x, y]` or `"X Y"` logical pixels.'),
  style: z
    .array(z.string())
    .default([])
    .describe("Window rule effects for the centred window, such as `border_size 3`."),
  captive_focus: z.boolean().default(false).describe("Keep the focus off the windows behind it."),
  on_new_client: z
    .enum(["focus", "background", "close"])
    .default("focus")
    .describe("A new tiled window takes the centre, stays behind, or ends the layout."),
  next: fallback("next"),
  prev: fallback("prev"),
  next2: fallback("next2"),
  prev2: fallback("prev2"),
});
export type Config = z.output<typeof Config>;

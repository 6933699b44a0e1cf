import { z } from "zod";
import { menuOptions } from "../shared/menu.ts";
import { textFilter } from "../shared/text-filter.ts";

const question = z
  .object({
    name: z.string().min(1).describe("Later steps get the answer as [name]."),
    command: z.string().default("").describe("Its lines of output are the choices."),
    options: z
      .array(z.union([z.string(), z.number()]))
      .default([])
      .describe("The choices."),
    filter: textFilter.default("").describe("Rewrites the answer: s/pattern/replacement/."),
  })
  .refine(
    ({ command, options }) => command !== "" || options.length > 0,
    'needs "command" or "options"',
  );

export type Question = z.output<typeof question>;
export type Step = string | Question;
export type Entry = string | Step[] | Submenu;
export interface Submenu {
  [label: string]: Entry;
}

const entry: z.ZodType<Entry> = z.lazy(() =>
  z.union([z.string(), z.array(z.union([z.string(), question])), z.record(z.string(), entry)]),
);

export const shortcutsConfig = z.object({
  entries: z
    .record(z.string(), entry)
    .default({})
    .describe(
      "By label: a command, a table for a submenu, or a list of steps. A step is a command, or a question with a name and either options or a command.",
    ),
  ...menuOptions,
  command_start: z.string().default("").describe("Shown before the label of a command."),
  command_end: z.string().default("").describe("Shown after the label of a command."),
  submenu_start: z
    .string()
    .default("")
    .describe("Shown before the label of a submenu or of steps."),
  submenu_end: z.string().default("➜").describe("Shown after the label of a submenu or of steps."),
  skip_single: z.boolean().default(true).describe("Take a lone choice without asking."),
  separator: z.string().default(" | ").describe("Has no effect, as in pyprland."),
});

export type ShortcutsConfig = z.output<typeof shortcutsConfig>;

import { didYouMean } from "@hyprgraft/user-files";
import { z } from "zod";
import { pythonRegex } from "../shared/python-regex.ts";
import { textFilter } from "../shared/text-filter.ts";
import { BUILT_IN_PARSERS, parseColor } from "./rules.ts";

const color = z
  .string()
  .refine(parseColor, 'must be a colour such as "#ff8800" or "rgb(255, 136, 0)"');

const rule = z.object({
  pattern: pythonRegex.describe("A Python regex, searched for in each line."),
  filter: textFilter.optional().describe("Rewrites the line: s/pattern/replacement/."),
  color: color.optional().describe("Default: default_color."),
  duration: z.number().positive().optional().describe("Seconds to show it. Default: 3."),
});

const source = z.object({
  command: z
    .string()
    .min(1)
    .describe("Keeps running and printing lines, as `journalctl -fx` does."),
  parser: z.union([z.string(), z.array(z.string())]).describe("The parser, or several."),
});

export const notifierConfig = z
  .object({
    sources: z.array(source).default([]).describe("The commands to follow."),
    parsers: z
      .record(z.string(), z.array(rule))
      .default({})
      .describe(
        "Lists of rules, by name. `journal` is built in: links, core dumps and USB devices.",
      ),
    default_color: color.default("#5555AA").describe("For rules without a color."),
    use_notify_send: z.boolean().default(false).describe("Use notify-send on Hyprland too."),
  })
  .superRefine(({ sources, parsers }, context) => {
    const known = Object.keys({ ...BUILT_IN_PARSERS, ...parsers });
    for (const [index, { parser }] of sources.entries()) {
      for (const name of [parser].flat().filter((name) => !known.includes(name))) {
        context.addIssue({
          code: "custom",
          path: ["sources", index, "parser"],
          message: `there is no parser "${name}"`,
          params: { hint: didYouMean(name, known) ?? `The parsers are ${known.join(", ")}.` },
        });
      }
    }
  });

import { fillShellTemplate } from "../../api.ts";
import { compileFilter } from "../shared/text-filter.ts";
import type { Question, Step } from "./config.ts";

const PLACEHOLDER = /\[([^[\]]+)\]/g;

type Values = Record<string, string>;

interface StepRunner {
  launch(command: string): void;
  output(command: string): Promise<string>;
  /** Resolves to nothing if there is no answer. */
  ask(choices: string[], prompt: string): Promise<string | undefined>;
}

/**
 * Runs steps until one gets no answer. An option that the user wrote goes into later commands as
 * written, like their variables. A command's output, and typed text, stay one argument.
 */
export async function runSteps(steps: readonly Step[], variables: Values, runner: StepRunner) {
  const own = { ...variables };
  const outside: Values = {};
  const asCommand = (template: string) => fillShellTemplate(template.trim(), outside, own);
  const asText = (template: string, values = { ...own, ...outside }) =>
    template.replace(PLACEHOLDER, (written, name) =>
      Object.hasOwn(values, name) ? String(values[name]) : written,
    );

  async function choicesOf({ command, options }: Question) {
    if (!command) return options.map((option) => asText(String(option)));
    const lines = (await runner.output(asCommand(command))).split("\n");
    return lines.map((line) => asText(line).trim()).filter(Boolean);
  }

  for (const step of steps) {
    if (typeof step === "string") {
      runner.launch(asCommand(step));
      continue;
    }
    const answer = await runner.ask(await choicesOf(step), step.name);
    if (answer === undefined) return;
    const isOwn =
      !step.command && step.options.some((option) => asText(String(option), own) === answer);
    delete outside[step.name];
    (isOwn ? own : outside)[step.name] = (await compileFilter(step.filter))(answer);
  }
}

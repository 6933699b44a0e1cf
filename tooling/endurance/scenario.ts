import type { Sandbox } from "@hyprgraft/sandbox";

/** It throws if a check fails, and otherwise says what it saw. Each gets a Hyprland of its own. */
export interface Scenario {
  name: string;
  run(box: Sandbox): Promise<string>;
}

import { join } from "node:path";
import { scratchFolder } from "../../../../tooling/testing/scratch.ts";
import { loadConfig } from "../config/load.ts";

/** Monitors from `"NAME"` or `"NAME: description"`, numbered in order. */
export function outputs(...specs) {
  return specs.map((spec, id) => {
    const { label, ...rest } = typeof spec === "string" ? { label: spec } : spec;
    const [name, description = ""] = label.split(/: (.*)/s);
    return { id, name, description, disabled: false, width: 1920, height: 1080, ...rest };
  });
}

export const situation = (monitors, states = {}) => ({
  monitors,
  power: "AC",
  lid: "Opened",
  ...states,
});

/** A profile's section. Each rule is the inside of an inline table. */
export function profile(name, rules, { file = "any.conf", conditions = "", keys = "" } = {}) {
  return `[profiles.${name}]
config_file = "${file}"
config_file_type = "${file.endsWith("tmpl") ? "template" : "static"}"
${keys}
[profiles.${name}.conditions]
required_monitors = [${rules.map((rule) => `{ ${rule} }`).join(", ")}]
${conditions}
`;
}

/** Loads a config from a scratch folder that is also HOME. */
export async function load(toml, files = {}) {
  const home = scratchFolder({ "config.toml": toml, "any.conf": "", ...files });
  const [file, env] = [join(home, "config.toml"), { HOME: home }];
  return { home, file, env, ...(await loadConfig(file, { env })) };
}

export function recordingLog() {
  const lines: string[] = [];
  const write = (level) => (message) => void lines.push(`${level}: ${message}`);
  return { lines, debug() {}, info: write("info"), warn: write("warn"), error: write("error") };
}

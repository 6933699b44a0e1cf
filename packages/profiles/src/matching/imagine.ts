import type { Output, Profile, Situation } from "../model.ts";
import { assignMonitors, fits } from "./assign.ts";
import type { Match } from "./choose.ts";

/** A match for any profile: the monitors that it lacks are made up, and its states assumed. */
export function imagineMatch(profile: Profile, real: Situation): Match {
  const monitors = [...real.monitors];
  const claimed = new Set<Output>();
  const assigned =
    assignMonitors(profile.requiredMonitors, monitors) ??
    profile.requiredMonitors.map((rule, index) => {
      let monitor = real.monitors.find((one) => !claimed.has(one) && fits(rule, one));
      if (!monitor) {
        const { name, description } = rule;
        monitor = {
          id: Math.max(-1, ...monitors.map(({ id }) => id)) + 1,
          name: name && !name.isRegex ? name.text : `EXAMPLE-${index + 1}`,
          description: description?.isRegex === false ? description.text : `Example ${index + 1}`,
          availableModes: ["1920x1080@60.00Hz"],
        };
        monitors.push(monitor);
      }
      claimed.add(monitor);
      return monitor;
    });
  const situation = { monitors, power: profile.power ?? real.power, lid: profile.lid ?? real.lid };
  return { profile, situation, assigned };
}

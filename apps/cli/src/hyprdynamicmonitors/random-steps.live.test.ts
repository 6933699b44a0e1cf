import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { profile } from "../../../../packages/profiles/src/testing/build.ts";
import { PrivateBus } from "../../../../packages/profiles/src/testing/bus.ts";
import {
  DELL,
  destinationIn,
  LOAD_LINE,
  layoutOf,
  PROJECTOR,
  RULES,
  resetDesk,
  setConfigTail,
} from "../../../../packages/profiles/src/testing/desk.ts";
import { startCli } from "../../../../tooling/testing/daemon.ts";
import { fuzzRuns } from "../../../../tooling/testing/fuzz.ts";
import { describeLive, HYPRLANG_56, LUA_57, useSandbox } from "../../../../tooling/testing/live.ts";
import { writeFiles } from "../../../../tooling/testing/scratch.ts";

/** The full run is `HOTPLUG_STEPS=500`. */
const STEPS = Number(process.env.HOTPLUG_STEPS ?? 20);
const MONITORS = { "eDP-1": { name: "eDP-1" }, "DP-1": DELL, "HDMI-A-1": PROJECTOR };

/** Careless on purpose, and with no fallback. The last that fits wins, and switches `off` off. */
const PROFILES = [
  { name: "laptop", needs: ["eDP-1"], off: [] },
  { name: "talk", needs: ["HDMI-A-1"], power: "AC", off: ["eDP-1", "DP-1"] },
  { name: "shut", needs: ["eDP-1"], lid: "Closed", off: ["eDP-1"] },
  { name: "docked", needs: ["eDP-1", "DP-1"], off: ["eDP-1"] },
  { name: "saver", needs: ["eDP-1", "DP-1"], power: "BAT", lid: "Closed", off: ["eDP-1", "DP-1"] },
];

function configFiles(destination) {
  const files = {
    "config.toml": `[general]\ndestination = "${destination}"\n[notifications]\ndisabled = true\n`,
  };
  for (const [index, { name, needs, power, lid, off }] of PROFILES.entries()) {
    const file = index % 2 ? `${name}.conf` : `${name}.tmpl`;
    const conditions = `${power ? `power_state = "${power}"` : ""}\n${lid ? `lid_state = "${lid}"` : ""}`;
    const rules = needs.map((port) => (port === "DP-1" ? RULES.dell : `name = "${port}"`));
    files["config.toml"] += profile(name, rules, { file, conditions });
    files[file] = off.map((port) => `monitor = ${port}, disable\n`).join("");
  }
  return files;
}

/** Which outputs should be on, unless no profile says. */
function expectedOn({ ports, power, lid }) {
  const fits = (one) =>
    one.needs.every((port) => ports.has(port)) &&
    (one.power ?? power) === power &&
    (one.lid ?? lid) === lid;
  const winner = PROFILES.findLast(fits);
  const on = winner && [...ports].filter((port) => !winner.off.includes(port));
  return on && (on.length > 0 ? on : [...ports]).sort();
}

const change = fc.constantFrom(...Object.keys(MONITORS), ...Object.keys(MONITORS), "lid", "power");
const step = fc.oneof(
  { weight: 11, arbitrary: change.map((one) => [one]) },
  { weight: 3, arbitrary: fc.uniqueArray(change, { minLength: 2, maxLength: 3 }) },
  { weight: 4, arbitrary: fc.constantFrom(["reload"], ["edit config"], ["SIGHUP"]) },
  {
    weight: 2,
    arbitrary: fc
      .array(change, { maxLength: 2 })
      .map((whileDown) => ["kill", ...whileDown, "start"]),
  },
);

describeLive("random steps", [HYPRLANG_56, LUA_57], (session) => {
  const box = useSandbox(session);

  test("each ends with the right screens on, and never with none", {
    timeout: 60_000 + STEPS * 10_000,
  }, async () => {
    const bus = new PrivateBus();
    onTestFinished(() => bus.dispose());
    await bus.startBus();
    await Promise.all([bus.startUPower(), resetDesk(box)]);
    writeFiles(box.home, configFiles(destinationIn(box)));
    const world = { ports: new Set(["eDP-1"]), power: "AC", lid: "Opened", loads: true };
    let service;
    onTestFinished(() => void service?.child.kill("SIGKILL"));

    const acts = {
      start() {
        const flags = ["--config=config.toml", "--debug", "--disable-power-events=false"];
        service = startCli({ ...box.env, ...bus.env }, ["hyprdynamicmonitors", ...flags]);
      },
      kill: () => service.child.kill("SIGKILL") && service.finished,
      SIGHUP: () => service.child.kill("SIGHUP"),
      reload: () => box.request("reload"),
      "edit config"() {
        world.loads = !world.loads;
        return setConfigTail(box, world.loads ? LOAD_LINE[session.dialect] : "");
      },
      lid() {
        world.lid = world.lid === "Opened" ? "Closed" : "Opened";
        return bus.setLid(world.lid);
      },
      power() {
        world.power = world.power === "AC" ? "BAT" : "AC";
        return bus.setPower(world.power);
      },
      port(name) {
        if (world.ports.delete(name)) return box.unplugMonitor(name);
        world.ports.add(name);
        return box.plugMonitor(MONITORS[name]);
      },
    };

    /** What is still wrong, if anything. */
    async function fault(words) {
      const layout = await layoutOf(box);
      const on = Object.keys(layout)
        .filter((name) => layout[name] !== "off")
        .sort();
      if (world.ports.size > 0 && on.length === 0) return "every output is off";
      const last = service.output.stderr.split("Choosing for ").slice(1).at(-1) ?? "";
      const situation = `[${[...world.ports].sort().join(" ")}], power ${world.power}, lid ${world.lid}`;
      // Hyprland sends no event for a monitor that a rule switches off as it arrives.
      const isHidden = words.some((word) => layout[word] === "off");
      if (!last.startsWith(situation)) return isHidden ? undefined : `${situation} is not seen`;
      if (!/applied|is in place|No profile matches/.test(last)) return "it is still at work";
      const expected = expectedOn(world) ?? on;
      return `${on}` === `${expected}` ? undefined : `[${on}] are on, not [${expected}]`;
    }

    const { seed } = fuzzRuns(STEPS);
    const steps = [["start"], ...fc.sample(step, { seed, numRuns: STEPS, unbiased: true })];
    for (const [index, words] of steps.entries()) {
      // Each notification has frames drawn for ten seconds.
      await box.request("dismissnotify");
      for (const word of words) await (acts[word] ?? acts.port)(word);
      await expect
        .poll(() => fault(words), { timeout: 50_000, interval: 100 })
        .toBeUndefined()
        .catch((cause) => {
          const history = steps.slice(Math.max(index - 5, 0), index + 1).join(" | ");
          throw new Error(
            `Step ${index} of seed ${seed}: ${history}\n${service.output.stderr.slice(-2000)}`,
            { cause },
          );
        });
    }
    expect(service.child.exitCode).toBeNull();
  });
});

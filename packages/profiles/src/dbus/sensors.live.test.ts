import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Sensors } from "../service/sensors.ts";
import { load, profile, recordingLog } from "../testing/build.ts";
import { PrivateBus } from "../testing/bus.ts";
import { socketOf } from "./bus.ts";
import { notifyDesktop } from "./notify.ts";

const bus = new PrivateBus();
const NO_BUS = "unix:path=/nonexistent/bus";
const asksBoth = profile("p", ['name = "x"'], {
  conditions: 'power_state = "BAT"\nlid_state = "Closed"',
});

beforeAll(async () => {
  await bus.startBus();
  await bus.startUPower();
});
afterAll(() => bus.dispose());

async function follow(toml, { env = {}, chassis = "10", ...options } = {}) {
  const { config, home } = await load(toml, { chassis });
  const log = recordingLog();
  const all = { ...bus.env, HYPRDYNAMICMONITORS_DMI_PATH_OVERRIDE: `${home}/chassis`, ...env };
  const sensors = new Sensors({ ...options, env: all, log });
  onTestFinished(() => sensors[Symbol.dispose]());
  await sensors.follow(config);
  return { sensors, log, state: () => `${sensors.state.power} ${sensors.state.lid}` };
}

test("finds the power line, and follows it and the lid with no flag", async () => {
  const { state, log } = await follow(asksBoth);
  expect(state()).toBe("AC Opened");
  await bus.setPower("BAT");
  await expect.poll(state).toBe("BAT Opened");
  await bus.setLid("Closed");
  await expect.poll(state).toBe("BAT Closed");
  expect(log.lines.filter((line) => line.startsWith("warn"))).toEqual([]);
});

test.each([
  ["no profile asks", "", {}, "AC Opened"],
  ["the flags ask", "", { powerEvents: true, lidEvents: true }, "BAT Closed"],
  ["the flags forbid", asksBoth, { powerEvents: false, lidEvents: false }, "AC Opened"],
  ["it is a desktop", asksBoth, { chassis: "3" }, "AC Closed"],
  [
    "the session bus is meant",
    asksBoth,
    { sessionBus: true, env: { DBUS_SYSTEM_BUS_ADDRESS: NO_BUS } },
    "BAT Closed",
  ],
])("on battery with the lid closed, when %s", async (_, toml, options, expected) => {
  await Promise.all([bus.setPower("BAT"), bus.setLid("Closed")]);
  await expect.poll((await follow(toml, options)).state).toBe(expected);
});

test("a custom rule, filter and query", async () => {
  const setVersion = (text) =>
    bus.set("/org/freedesktop/UPower", "org.freedesktop.UPower", "DaemonVersion", `string:${text}`);
  await bus.setLid("Opened");
  const { state } = await follow(`${asksBoth}
[[power_events.dbus_signal_match_rules]]
interface = "leaveEmptyToken"
member = "Poke"
object_path = "/custom"
[[power_events.dbus_signal_receive_filters]]
name = "my.Power.Poke"
[power_events.dbus_query_object]
path = "/org/freedesktop/UPower"
args = [{ arg = "org.freedesktop.UPower" }, { arg = "DaemonVersion" }]
expected_discharging_value = '"draining"'`);
  await setVersion("draining");
  await bus.signal("/custom", "other.Thing.Poke");
  // The lid's answer comes after both signals, so they have had their chance.
  await bus.setLid("Closed");
  await expect.poll(state).toBe("AC Closed");
  await bus.signal("/custom", "my.Power.Poke");
  await expect.poll(state).toBe("BAT Closed");
});

test("notifies the desktop, with the body kept from being markup", async () => {
  await bus.startNotifications();
  await notifyDesktop({ summary: "Applied", body: "<b>&", timeoutMs: 1234 }, bus.env);
  await expect
    .poll(() => bus.notifications().join())
    .toMatch(/"Applied" "&lt;b&gt;&amp;".*x-dunst-stack-tag.* 1234/);
});

test("survives a restart of UPower, and a bus that dies or comes late", async () => {
  await bus.setLid("Closed");
  const early = await follow(asksBoth);
  await bus.stopUPower();
  await bus.startUPower({ lidClosed: false });
  await expect.poll(early.state).toBe("AC Opened");

  await bus.stopAll();
  const late = await follow(asksBoth);
  expect(late.state()).toBe("AC Opened");
  expect(late.log.lines.join()).toMatch(/Cannot read the lid state.*taking it as Opened/);
  await bus.startBus();
  await bus.startUPower({ lidClosed: true });
  await bus.setPower("BAT");
  await expect.poll(() => [early.state(), late.state()]).toEqual(["BAT Closed", "BAT Closed"]);
});

test.each([
  ["unix:path=/a%20b/bus,guid=1", "/a b/bus"],
  ["tcp:host=x;unix:guid=1,abstract=/b", "\0/b"],
  [undefined, "/runtime/bus"],
])("the session address %s is the socket %j", (address, socket) => {
  expect(
    socketOf("session", { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: "/runtime" }),
  ).toBe(socket);
});

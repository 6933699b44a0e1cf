import { type ChildProcess, execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

/** Debian's own Python: another one that is first on PATH would not see its packages. */
const PYTHON = "/usr/bin/python3";
const UPOWER = "org.freedesktop.UPower";
const ROOT = "/org/freedesktop/UPower";
const MOCK = "org.freedesktop.DBus.Mock";
const run = promisify(execFile);

const isInstalled = () =>
  spawnSync("sh", ["-c", `command -v dbus-daemon dbus-send && ${PYTHON} -c 'import dbusmock'`])
    .status === 0;

function install() {
  if (isInstalled()) return;
  const apt = `${process.getuid?.() === 0 ? "" : "sudo -n "}apt-get -o DPkg::Lock::Timeout=200 -qq`;
  const packages = "dbus-daemon dbus-bin python3-dbusmock";
  const script = `${apt} update; ${apt} install -y --no-install-recommends ${packages}`;
  // Test files run side by side, and apt does not.
  const lock = join(tmpdir(), "hyprgraft-dbusmock.lock");
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const { stderr } = spawnSync("flock", [lock, "sh", "-c", script], { env, encoding: "utf8" });
  if (!isInstalled()) throw new Error(`These tests need Debian's ${packages}:\n${stderr}`);
}

/** With no service folder, so that it can start nothing that is installed on the machine. */
const busConfig = (socket) => `<busconfig>
  <listen>unix:path=${socket}</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow send_destination="*"/> <allow receive_sender="*"/> <allow own="*"/>
  </policy>
</busconfig>`;

async function stop(child: ChildProcess | undefined) {
  if (!child || child.exitCode !== null || child.signalCode !== null) return;
  child.kill("SIGKILL");
  await once(child, "exit");
}

/** A dbus-daemon of our own, on which python3-dbusmock plays UPower and a notification daemon. */
export class PrivateBus {
  readonly folder = mkdtempSync(join(tmpdir(), "hg-bus-"));
  readonly socket = join(this.folder, "bus");
  readonly address = `unix:path=${this.socket}`;
  /** Both buses are this one. */
  readonly env = { DBUS_SYSTEM_BUS_ADDRESS: this.address, DBUS_SESSION_BUS_ADDRESS: this.address };
  #children: Record<string, ChildProcess> = {};

  async startBus() {
    install();
    const config = join(this.folder, "bus.conf");
    writeFileSync(config, busConfig(this.socket));
    rmSync(this.socket, { force: true });
    const bus = this.#spawn("bus", "dbus-daemon", `--config-file=${config}`, "--print-address");
    await once(bus.stdout, "data");
  }

  /** The power line has a name that no list of usual names holds. */
  async startUPower({ lidClosed = false, line = "platform_supply" } = {}) {
    await this.#mock("upower", UPOWER, "-p", JSON.stringify({ LidIsClosed: lidClosed }));
    await this.send(
      ROOT,
      `${MOCK}.AddDischargingBattery`,
      "string:BAT0",
      "string:B",
      "double:50",
      "int64:99",
    );
    if (line) await this.addPowerLine(line);
  }

  addPowerLine(name: string) {
    return this.send(ROOT, `${MOCK}.AddAC`, `string:${name}`, "string:Adapter");
  }

  startNotifications() {
    return this.#mock("notification_daemon", "org.freedesktop.Notifications");
  }

  notifications(): string[] {
    const log = readFileSync(join(this.folder, "notification_daemon.log"), "utf8");
    return log.split("\n").filter((line) => line.includes(" Notify "));
  }

  setPower(state: "AC" | "BAT", line = "platform_supply") {
    return this.set(
      `${ROOT}/devices/${line}`,
      `${UPOWER}.Device`,
      "Online",
      `boolean:${state === "AC"}`,
    );
  }

  setLid(state: "Opened" | "Closed") {
    return this.set(ROOT, UPOWER, "LidIsClosed", `boolean:${state === "Closed"}`);
  }

  set(path: string, owner: string, name: string, value: string) {
    const args = [`string:${owner}`, `string:${name}`, `variant:${value}`];
    return this.send(path, "org.freedesktop.DBus.Properties.Set", ...args);
  }

  send(path: string, method: string, ...args: string[]) {
    return this.#dbusSend("--print-reply", `--dest=${UPOWER}`, path, method, ...args);
  }

  signal(path: string, name: string, ...args: string[]) {
    return this.#dbusSend("--type=signal", path, name, ...args);
  }

  stopUPower() {
    return stop(this.#children.upower);
  }

  async stopAll() {
    await Promise.all(Object.values(this.#children).map(stop));
  }

  async dispose() {
    await this.stopAll();
    rmSync(this.folder, { recursive: true, force: true });
  }

  #dbusSend(...args: string[]) {
    return run("dbus-send", [`--bus=${this.address}`, ...args], { env: this.#environment() });
  }

  #environment() {
    return { PATH: process.env.PATH, ...this.env };
  }

  #spawn(key: string, ...command: string[]) {
    // It dies with us, even if we are killed.
    const args = ["--pdeathsig", "KILL", ...command];
    const child = spawn("setpriv", args, {
      env: this.#environment(),
      stdio: ["ignore", "pipe", "ignore"],
    });
    this.#children[key] = child;
    return child;
  }

  async #mock(template: string, name: string, ...args: string[]) {
    const log = join(this.folder, `${template}.log`);
    const child = this.#spawn(
      template,
      PYTHON,
      "-m",
      "dbusmock",
      "-t",
      template,
      "-l",
      log,
      ...args,
    );
    const ask = [
      "--print-reply",
      "--dest=org.freedesktop.DBus",
      "/",
      "org.freedesktop.DBus.NameHasOwner",
    ];
    while (!(await this.#dbusSend(...ask, `string:${name}`)).stdout.includes("true")) {
      if (child.exitCode !== null) throw new Error(`dbusmock's ${template} did not start`);
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}

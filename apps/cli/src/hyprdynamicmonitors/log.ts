import type { Log } from "@hyprgraft/profiles";
import { printable } from "@hyprgraft/user-files";

/** To standard error. The JSON form has the keys and level names of Go's logrus. */
export function createLog({ debug, json }: { debug: boolean; json: boolean }): Log {
  const writer = (level: string) => (msg: string) => {
    const time = new Date().toISOString();
    const line = json
      ? JSON.stringify({ level, msg, time })
      : `${time} ${level.padEnd(7)} ${printable(msg, { keepLines: true })}`;
    process.stderr.write(`${line}\n`);
  };
  return {
    debug: debug ? writer("debug") : () => {},
    info: writer("info"),
    warn: writer("warning"),
    error: writer("error"),
  };
}

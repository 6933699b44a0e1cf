import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../../tooling/testing/scratch.ts";
import { expandPath, readUserFile, replaceFile, watchFiles } from "./index.ts";

test.each([
  ["a byte-order mark", Buffer.from("\ufeffé = 1")],
  ["UTF-16 with a mark", Buffer.from("\ufeffé = 1", "utf16le")],
  ["big-endian UTF-16 with none", Buffer.from("é = 1", "utf16le").swap16()],
])("reads %s", (_, bytes) => {
  expect(readUserFile(join(scratchFolder({ a: bytes }), "a")).text).toBe("é = 1");
});

test("refuses what is missing, endless or too large, and says which", () => {
  const folder = scratchFolder({ big: "" });
  fs.truncateSync(join(folder, "big"), 17 * 2 ** 20);
  execFileSync("mkfifo", [join(folder, "pipe")]);
  expect(() => readUserFile(join(folder, "none"))).toThrow(/does not exist/);
  expect(() => readUserFile(join(folder, "big"))).toThrow(/16 MiB/);
  expect(() => readUserFile(join(folder, "pipe"))).toThrow(/not a regular file/);
});

test("replaces through a link, keeping the mode and every backup", () => {
  const folder = scratchFolder({ "dotfiles/a": "first" });
  const [real, link] = [join(folder, "dotfiles/a"), join(folder, "a")];
  fs.chmodSync(real, 0o640);
  fs.symlinkSync("dotfiles/a", link);
  const backups = ["second", "third"].map(
    (text) => replaceFile(link, text, { backup: true }).backup,
  );
  expect(backups.map((path) => fs.readFileSync(path, "utf8"))).toEqual(["first", "second"]);
  expect(fs.readFileSync(real, "utf8")).toBe("third");
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
  expect(fs.statSync(real).mode & 0o777).toBe(0o640);
});

test("sees repeated saves by rename behind a link, and files in folders made later", async () => {
  const folder = scratchFolder({ "dotfiles/a": "" });
  fs.symlinkSync("dotfiles/a", join(folder, "a"));
  const changed = vi.fn();
  const watcher = watchFiles([join(folder, "a"), join(folder, "later/b")], changed);
  onTestFinished(() => watcher[Symbol.dispose]());
  for (const file of ["dotfiles/a", "dotfiles/a", "later/b", "later/b"]) {
    changed.mockClear();
    replaceFile(join(folder, file), "new");
    await expect.poll(() => changed).toHaveBeenCalled();
  }
});

test.each([
  ["~/a", "/h/a"],
  ["${HOME}/$X", "/h/x"],
  ["$XDG_CONFIG_HOME/a", "/h/.config/a"],
  ["$UNSET/a~", "/base/$UNSET/a~"],
])("%s expands to %s", (path, expanded) => {
  expect(expandPath(path, { env: { HOME: "/h", X: "x" }, base: "/base" })).toBe(expanded);
});

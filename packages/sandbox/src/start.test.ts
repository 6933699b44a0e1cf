import { expect, test } from "vitest";
import { pickMirror } from "./debian/apt.ts";
import { startSandbox } from "./index.ts";
import { wtypeArguments } from "./keys.ts";

const thisFile = new URL(import.meta.url).pathname;

test.each([
  [{ version: "0.40" }, "Choose from 0.55, 0.56, 0.57"],
  [{ version: "0.57", dialect: "hyprlang" }, "reads only Lua"],
  [{ dialect: "conf" }, "Choose lua or hyprlang"],
  [{ config: "/no/such.conf" }, "/no/such.conf is not a file"],
  [{ config: thisFile, dialect: "lua" }, "goes by the extension"],
  [{ config: thisFile, extraConfig: "" }, "not both"],
  [{ home: thisFile }, "is not a folder"],
  [{ packages: ["--purge"] }, "not a Debian package's name"],
])("refuses %o", async (options, message) => {
  const refusal = { code: "invalid-option", message: expect.stringContaining(message) };
  await expect(startSandbox(options)).rejects.toMatchObject(refusal);
});

test.each([
  {
    among: "security and vendors' repositories",
    targets: `https://a.example/debian-security/ bookworm-security
https://vendor.example/debian/ bookworm
https://b.example/pub/ bookworm
https://b.example/pub/ bookworm-updates`,
    mirror: "https://b.example/pub/",
  },
  {
    among: "sources with no updates suite",
    targets: "https://vendor.example/linux/debian/ trixie\nhttp://c.example/debian/ sid",
    mirror: "http://c.example/debian/",
  },
  { among: "another distribution's", targets: "http://d.example/u/ noble\n", mirror: undefined },
])("finds Debian's archive among $among", ({ targets, mirror }) => {
  expect(pickMirror(targets)).toBe(mirror);
});

test("a chord releases the modifiers that it holds", () => {
  expect(wtypeArguments("Super+ctrl + Q").join(" ")).toBe("-M logo -M ctrl -k q -m logo -m ctrl");
  expect(() => wtypeArguments("HYPER + q")).toThrow("is not a chord");
});

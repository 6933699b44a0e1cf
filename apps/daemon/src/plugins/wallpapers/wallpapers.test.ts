import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { standaloneEnv, startTestDaemon } from "../../../../../tooling/testing/daemon.ts";
import { configFor, fakePrograms } from "../shared/testing/desktop.ts";
import { wallpapersConfig } from "./config.ts";
import { startImageServer } from "./testing/image-server.ts";
import { solidImage } from "./testing/images.ts";

const red = await solidImage("#ff0000");
const NO_DESKTOP = {
  "wlr-randr": "exit 1",
  xrandr: "exit 1",
  gsettings: "exit 1",
  darkman: "exit 1",
};

async function start(section, files, scripts = {}) {
  const session = { env: standaloneEnv() };
  const { env, calls } = fakePrograms(session, { ...NO_DESKTOP, ...scripts });
  const config = configFor("wallpapers", `path = "images"\ncommand = "record [file]"\n${section}`);
  const daemon = await startTestDaemon(session, { config, files, env });
  return {
    ...daemon,
    calls,
    read: (name) => readFileSync(join(daemon.folder, name), "utf8"),
    info: async () => JSON.parse(await daemon.send("wall info json")),
  };
}

function online({ urls }) {
  // The daemon would drop an address that is not valid, and then go to the real site.
  const valid = Object.entries(wallpapersConfig.shape.online_urls.parse(urls));
  return `online_ratio = 1\nonline_urls = { ${valid.map(([name, url]) => `${name} = "${url}"`)} }`;
}

test("it cycles by itself with no repeat, finds new images, and pauses", async () => {
  const daemon = await start("interval = 0.002", { "images/a.png": red, "images/b.png": red });
  const shown = () => daemon.calls().map(([file]) => basename(file, ".png"));
  await expect.poll(() => shown().length).toBeGreaterThan(3);
  expect(shown().join("")).not.toMatch(/aa|bb/);
  daemon.write({ "images/c.PNG": red });
  await expect.poll(shown).toContain("c.PNG");
  await daemon.send("wall pause");
  expect(await daemon.info()).toMatchObject({ is_paused: true, image_count: 3, location: "local" });
  expect(await daemon.send("wall info")).toContain("Paused: yes");
  await expect(daemon.send("wall rm")).rejects.toThrow("this is not one");
});

test("templates follow the image or a colour, and what the user wrote is kept", async () => {
  const daemon = await start(
    `post_command = "record post $(head -c 5 out/theme)"
    templates.broken = { input_path = "absent", output_path = "never" }
    templates.theme = { input_path = "theme.in", output_path = "out/theme", post_hook = "record hook" }`,
    {
      "images/red.png": red,
      "theme.in": "{{ scheme }} {{ colors.source.default.hex }} {{ image }}\n",
      "out/theme": "my own\ntheme\n",
    },
    { darkman: "echo light" },
  );
  await expect.poll(daemon.calls).toEqual(expect.arrayContaining([["hook"], ["post", "light"]]));
  expect(daemon.read("out/theme")).toMatch(/^light #f.0.0. .*red\.png\n$/);
  await expect(daemon.send("color #0000ff")).rejects.toThrow('"broken" was not written');
  expect(daemon.read("out/theme")).toMatch(/^light #0.0.f. /);
  const backups = readdirSync(join(daemon.folder, "out")).filter((name) => name !== "theme");
  expect(backups.map((name) => daemon.read(`out/${name}`))).toEqual(["my own\ntheme\n"]);

  const palette = JSON.parse(await daemon.send("palette json"));
  expect(palette.theme).toBe("light");
  expect(palette.variables["colors.source.default.hex"]).toMatch(/^#f.0.0.$/);
  await expect(daemon.send("color teal")).rejects.toThrow("a colour such as 4285f4");
  await expect(daemon.send("color 008080 loud")).rejects.toThrow("pastel");
});

test("downloads are shown, limited and removed, and the user's files beside them stay", async () => {
  const server = await startImageServer();
  const daemon = await start(`${online(server)}\ncache_max_images = 2`, {
    "images/online/mine.png": red,
  });
  const folder = join(daemon.folder, "images/online");
  const seen = new Set();
  for (let round = 0; round < 4; round++) {
    await daemon.send("wall next");
    seen.add((await daemon.info()).source_image);
  }
  expect(seen.size).toBe(4);
  // Two that are kept, one that is on its way, and the user's.
  expect(readdirSync(folder).length).toBeLessThanOrEqual(4);
  const { source_image, location } = await daemon.info();
  expect(location).toBe("online");
  await daemon.send("wall rm");
  expect([source_image, join(folder, "mine.png")].map(existsSync)).toEqual([false, true]);
});

test("while the sources fail, local images are shown", async () => {
  const server = await startImageServer({ picsum: (reply) => reply.writeHead(503).end() });
  const daemon = await start(`${online(server)}\nonline_backends = ["picsum"]`, {
    "images/red.png": red,
  });
  await expect.poll(daemon.calls).toEqual([[join(daemon.folder, "images/red.png")]]);
  expect(daemon.log()).toContain("picsum: HTTP 503");
});

test("an empty folder, and [output] with no way to list monitors, are explained", async () => {
  const daemon = await start("", { "images/notes.txt": "" });
  await expect(daemon.send("wall next")).rejects.toThrow(/no image in .*images.*"extensions"/);
  await daemon.reconfigure(configFor("wallpapers", 'path = "images"\ncommand = "record [output]"'));
  await expect(daemon.send("wall next")).rejects.toThrow("needs wlr-randr or xrandr");
});

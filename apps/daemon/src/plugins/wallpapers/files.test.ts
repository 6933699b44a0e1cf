import { readdirSync, symlinkSync, utimesSync } from "node:fs";
import { join, relative } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../../tooling/testing/scratch.ts";
import { Cache, digest, overLimits } from "./cache.ts";
import { colorsOf, roundedCopy } from "./images.ts";
import { pickImages } from "./pick.ts";
import { scanImages } from "./scan.ts";
import { solidImage } from "./testing/images.ts";

test("scanning takes files and folders, follows links once, and names what it cannot read", async () => {
  const home = scratchFolder({
    "w/a.PNG": "",
    "w/b.txt": "",
    "w/x.png/c.jpg": "",
    "w/rounded/d.png": "",
    "e.gif": "",
  });
  symlinkSync("..", join(home, "w/x.png/loop"));
  symlinkSync("nowhere", join(home, "w/broken.png"));
  const paths = ["w", "e.gif", "missing"].map((path) => join(home, path));
  const scan = async (recurse) => {
    const found = await scanImages(paths, {
      extensions: ["png", ".JPG"],
      recurse,
      skip: ["rounded"],
    });
    expect(found.unreadable).toEqual([paths[2]]);
    return found.images.map((path) => relative(home, path)).sort();
  };
  expect(await scan(false)).toEqual(["e.gif", "w/a.PNG"]);
  expect(await scan(true)).toEqual(["e.gif", "w/a.PNG", "w/x.png/c.jpg"]);
});

test.each([
  [["a", "b"], ["a"], 1, ["b"]],
  [["a"], ["a"], 2, ["a", "a"]],
  [["a", "b", "c"], ["b"], 2, ["a", "c"]],
  [[], [], 1, []],
])("from %j with %j showing, %i picks are %j", (pool, showing, count, picks) => {
  expect(pickImages(pool, showing, count, Math.random).sort()).toEqual(picks);
});

test.each([
  [{}, [], ""],
  [{ cache_days: 2 }, [], "3 4"],
  [{ cache_max_images: 3 }, [], "4"],
  [{ cache_max_mb: 2 }, ["4"], "2 3"],
  [{ cache_max_images: 1, cache_days: 1 }, ["3", "4"], "1 2"],
])("the limits %j with %j in use remove %j", (limits, inUse, removed) => {
  const files = [3, 1, 4, 2].map((days) => ({
    path: `${days}`,
    size: 2 ** 20,
    mtimeMs: -days * 86_400_000,
  }));
  const all = { cache_days: 0, cache_max_mb: 0, cache_max_images: 0, ...limits };
  expect(
    overLimits(files, all, inUse, 0)
      .map(({ path }) => path)
      .join(" "),
  ).toBe(removed);
});

test("emptying a cache leaves every file that we did not make", async () => {
  const name = `${digest("x")}.jpg`;
  const cache = new Cache(
    scratchFolder({
      "mine.jpg": "",
      [`${digest("a")}_${name}`]: "",
      [`hyprgraft-1-${name}.keep`]: "",
    }),
  );
  symlinkSync("mine.jpg", cache.pathOf(`${digest("link")}.jpg`));
  const theirs = readdirSync(cache.folder);
  cache.store(name, Buffer.from("x"));
  expect(await cache.remove((files) => files)).toBe(1);
  expect(readdirSync(cache.folder)).toEqual(theirs);
});

test("a rounded copy has the screen's pixels and four black corners, and follows its source", async () => {
  const folder = scratchFolder({ "a.png": await solidImage("#ffffff") });
  const [path, cache] = [join(folder, "a.png"), new Cache(join(folder, "rounded"))];
  const screen = { mode: { width: 400, height: 200 }, scale: 2, transform: 1 };
  const copy = await roundedCopy(path, screen, 25, cache);
  const { data, info } = await sharp(copy).greyscale().raw().toBuffer({ resolveWithObject: true });
  const lit = (inset) =>
    [inset, 199 - inset].flatMap((x) => [inset, 399 - inset].map((y) => data[y * 200 + x] > 128));
  expect(info).toMatchObject({ width: 200, height: 400 });
  expect([lit(12), lit(17)]).toEqual([Array(4).fill(false), Array(4).fill(true)]);
  expect(await roundedCopy(path, screen, 25, cache)).toBe(copy);
  utimesSync(path, 1, 1);
  expect(await roundedCopy(path, screen, 25, cache)).not.toBe(copy);
});

test("colours are read from images with transparency, and from grey ones", async () => {
  const grey = await sharp(await solidImage("#777777"))
    .toColourspace("b-w")
    .png()
    .toBuffer();
  const folder = scratchFolder({ "a.png": await solidImage("#2040c0ff"), "grey.png": grey });
  expect((await colorsOf(join(folder, "a.png")))[0]).toEqual([0x20, 0x40, 0xc0]);
  expect(await colorsOf(join(folder, "grey.png"))).toEqual([[0, 0, 0]]);
});

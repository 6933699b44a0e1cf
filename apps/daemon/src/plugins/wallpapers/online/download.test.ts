import { expect, test } from "vitest";
import { startImageServer } from "../testing/image-server.ts";
import { downloadImage } from "./download.ts";
import { mayVisit, SOURCES } from "./sources.ts";

const wish = { width: 2560, height: 1440, keywords: ["a/b c"] };
const download = (server, names, signal = new AbortController().signal) =>
  downloadImage(
    names.map((name) => ({ name, address: server.urls[name] })),
    wish,
    signal,
  );

test.each([
  ["unsplash", /^\/unsplash\/random\/2560x1440\/\?a%2Fb%20c&_=\d+$/, "/image/unsplash"],
  ["picsum", /^\/picsum\/seed\/\d+\/2560\/1440$/, "/image/picsum"],
  ["wallhaven", /search\?.*purity=100.*atleast=2560x1440&q=a%2Fb\+c$/, "/image/wallhaven.png"],
  ["reddit", /^\/reddit\/r\/a%2Fb%20c\/hot.json/, "/image/reddit.png"],
  ["bing", /^\/bing\/HPImageArchive.aspx\?format=js/, "/image/th?id=OHR.Lake_UHD.jpg"],
])("%s is asked for an image that fits", async (name, search, image) => {
  const server = await startImageServer();
  expect((await download(server, [name])).extension).toBe("png");
  expect(server.requests).toEqual([expect.stringMatching(search), image]);
});

const broken = {
  unsplash: (response) => response.writeHead(503).end(),
  picsum: (response) => response.end("<html>Sign in to the network</html>"),
  wallhaven: (response) => response.end('{"data":[]}'),
  reddit: (response) => response.end("[1"),
};

test("one working source is enough, and with none each failure is named", async () => {
  const server = await startImageServer(broken);
  expect((await download(server, [...Object.keys(broken), "bing"])).extension).toBe("png");
  const { message } = await download(server, Object.keys(broken)).catch((error) => error);
  for (const reason of [
    /unsplash: HTTP 503/,
    /picsum: .*no image/,
    /wallhaven: .*no fitting/,
    /reddit: .*not the list/,
  ]) {
    expect(message).toMatch(reason);
  }
});

test("neither a redirect nor a listing leads to another server", async () => {
  const other = await startImageServer();
  const elsewhere = `${other.origin}/image/x.png`;
  const server = await startImageServer({
    picsum: (response) => response.writeHead(302, { location: elsewhere }).end(),
    wallhaven: (response) => response.end(JSON.stringify({ data: [{ path: elsewhere }] })),
  });
  await expect(download(server, ["picsum", "wallhaven"])).rejects.toThrow(/led elsewhere/);
  expect(other.requests).toEqual([]);
});

test.each([
  ["https://i.redd.it/a.jpg", true],
  ["http://i.redd.it/a.jpg", false],
  ["https://not-redd.it.example/a.jpg", false],
  ["https://localhost/a.jpg", false],
])("may a post on Reddit lead to %s? %s", (url, allowed) => {
  expect(mayVisit(new URL(url), SOURCES.reddit, SOURCES.reddit.address)).toBe(allowed);
});

test("endless redirects and endless replies are cut off", async () => {
  const megabyte = Buffer.alloc(2 ** 20);
  const server = await startImageServer({
    picsum: (response) => response.writeHead(302, { location: "/picsum" }).end(),
    unsplash: (response) => Array.from({ length: 65 }, () => response.write(megabyte)),
  });
  await expect(download(server, ["picsum"])).rejects.toThrow(/too many redirects/);
  await expect(download(server, ["unsplash"])).rejects.toThrow(/larger than 64 MiB/);
});

test("unloading the plugin ends a download that hangs", async () => {
  const unload = new AbortController();
  const server = await startImageServer({ picsum: () => unload.abort() });
  await expect(download(server, ["picsum"], unload.signal)).rejects.toThrow(/picsum/);
});

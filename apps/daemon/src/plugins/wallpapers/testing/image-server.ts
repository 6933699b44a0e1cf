import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { SOURCE_NAMES } from "../online/sources.ts";
import { solidImage } from "./images.ts";

/**
 * All five services, on 127.0.0.1, each under its own name. Every image differs from the last.
 * `urls` replaces every base address, and a replaced source never leaves its origin.
 */
export async function startImageServer(overrides = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(request.url);
    const name = request.url.split("/")[1];
    const post = (url, more = {}) => ({
      data: { url: `${origin}${url}`, over_18: false, ...more },
    });
    const sized = (width, height) => ({ preview: { images: [{ source: { width, height } }] } });
    const listings = {
      wallhaven: { data: [{ id: "a1", path: `${origin}/image/wallhaven.png` }] },
      bing: { images: [{ url: "/image/th?id=OHR.Lake_1920x1080.jpg" }] },
      reddit: {
        data: {
          children: [
            post("/comments/1", { is_self: true }),
            post("/image/small.png", sized(640, 480)),
            post("/image/adult.png", { over_18: true }),
            post("/image/reddit.png", sized(3840, 2160)),
          ],
        },
      },
    };
    if (overrides[name]) overrides[name](response);
    else if (name === "image") response.end(await solidImage({ r: requests.length, g: 0, b: 200 }));
    else if (listings[name]) response.end(JSON.stringify(listings[name]));
    else response.writeHead(302, { location: `/image/${name}` }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => void server.close().closeAllConnections());
  const urls = Object.fromEntries(SOURCE_NAMES.map((name) => [name, `${origin}/${name}`]));
  return { origin, requests, urls };
}

import { z } from "zod";

export interface Wish {
  width: number;
  height: number;
  keywords: readonly string[];
}

export interface Search extends Wish {
  /** From 0 up to, but not including, 1. */
  chance: number;
}

export interface Source {
  address: string;
  /** Where its images and redirects may lead, subdomains included. */
  domains: readonly string[];
  /** What to ask for, after the address. */
  path(search: Search): string;
  /** The images in a JSON reply. Without it, the reply is the image. */
  images?(reply: unknown, wish: Wish): string[];
}

const seed = (chance: number) => Math.floor(chance * 1e6);

const GENERAL_SUBREDDITS = ["wallpapers", "wallpaper", "MinimalWallpaper"];
const SUBREDDITS = new Map([
  ["nature", ["EarthPorn", "natureporn", "SkyPorn"]],
  ["landscape", ["EarthPorn", "LandscapePhotography"]],
  ["city", ["CityPorn", "cityphotos"]],
  ["space", ["spaceporn", "astrophotography"]],
  ["minimal", ["MinimalWallpaper", "minimalism"]],
  ["dark", ["Amoledbackgrounds", "darkwallpapers"]],
  ["anime", ["Animewallpaper", "AnimeWallpapersSFW"]],
  ["art", ["ArtPorn", "ImaginaryLandscapes"]],
  ["car", ["carporn", "Autos"]],
  ["architecture", ["ArchitecturePorn", "architecture"]],
]);

/** Skips the items that do not fit, since one odd post should not spoil a listing. */
const fitting = <Item>(schema: z.ZodType<Item>, items: unknown[]) =>
  items.flatMap((item) => schema.safeParse(item).data ?? []);

function redditImages(reply: unknown, wish: Wish) {
  const bigEnough = z.object({
    width: z.number().min(wish.width),
    height: z.number().min(wish.height),
  });
  const post = z.object({
    url: z.string().regex(/\.(jpe?g|png|webp)(\?|$)/i),
    over_18: z.literal(false).optional(),
    preview: z.object({ images: z.array(z.object({ source: bigEnough })) }).optional(),
  });
  const listing = z.object({ data: z.object({ children: z.array(z.unknown()) }) }).parse(reply);
  return fitting(z.object({ data: post }), listing.data.children).map(({ data }) => data.url);
}

export const SOURCE_NAMES = ["unsplash", "picsum", "wallhaven", "reddit", "bing"] as const;
export type SourceName = (typeof SOURCE_NAMES)[number];

export const SOURCES: Record<SourceName, Source> = {
  unsplash: {
    address: "https://source.unsplash.com",
    domains: ["unsplash.com"],
    path: ({ width, height, keywords, chance }) =>
      `/random/${width}x${height}/?${keywords.map(encodeURIComponent).join(",")}&_=${seed(chance)}`,
  },
  picsum: {
    address: "https://picsum.photos",
    domains: ["picsum.photos"],
    path: ({ width, height, chance }) => `/seed/${seed(chance)}/${width}/${height}`,
  },
  wallhaven: {
    address: "https://wallhaven.cc/api/v1",
    domains: ["wallhaven.cc"],
    path({ width, height, keywords }) {
      const generalAndSafe = { categories: "100", purity: "100" };
      const query = {
        ...generalAndSafe,
        sorting: "random",
        atleast: `${width}x${height}`,
        q: keywords.join(" "),
      };
      return `/search?${new URLSearchParams(query)}`;
    },
    images(reply) {
      const { data } = z.object({ data: z.array(z.unknown()) }).parse(reply);
      return fitting(z.object({ path: z.string() }), data).map(({ path }) => path);
    },
  },
  reddit: {
    address: "https://www.reddit.com",
    domains: ["reddit.com", "redd.it", "imgur.com"],
    path({ keywords, chance }) {
      const named = keywords.flatMap((word) => SUBREDDITS.get(word.toLowerCase()) ?? word);
      const choices = named.length > 0 ? named : GENERAL_SUBREDDITS;
      return `/r/${encodeURIComponent(choices[Math.floor(chance * choices.length)] ?? "")}/hot.json?limit=50`;
    },
    images: redditImages,
  },
  bing: {
    address: "https://www.bing.com",
    domains: ["bing.com"],
    path: () => "/HPImageArchive.aspx?format=js&idx=0&n=8&mkt=en-US",
    images(reply) {
      const { images } = z.object({ images: z.array(z.unknown()) }).parse(reply);
      return fitting(z.object({ url: z.string() }), images).map(({ url }) =>
        url.replaceAll("1920x1080", "UHD"),
      );
    },
  },
};

/** Strangers write the addresses in a reply, and must not send us into the user's own network. */
export function mayVisit(url: URL, source: Source, address: string) {
  if (address !== source.address) return url.origin === new URL(address).origin;
  const isKnown = source.domains.some((domain) => `.${url.hostname}`.endsWith(`.${domain}`));
  return url.protocol === "https:" && isKnown;
}

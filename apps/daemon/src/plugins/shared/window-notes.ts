import { type Action, type Client, z } from "../../api.ts";

const FORMAT = 1;

const point = z.tuple([z.number(), z.number()]).readonly();
export const NotedBox = z.object({ at: point, size: point });

/**
 * What a plugin must remember about a window, stored in one of the window's tags. Hyprland keeps
 * it, so it outlives a daemon that is killed, and never outlives the window.
 */
export function windowNotes<Note>(plugin: string, schema: z.ZodType<Note>) {
  const prefix = `hyprgraft.${plugin}.v${FORMAT}.`;
  const tagsOn = ({ tags }: Pick<Client, "tags">) => tags.filter((tag) => tag.startsWith(prefix));

  function read(window: Pick<Client, "tags">): Note | undefined {
    const [tag] = tagsOn(window);
    if (!tag) return undefined;
    try {
      return schema.parse(
        JSON.parse(Buffer.from(tag.slice(prefix.length), "base64url").toString()),
      );
    } catch {
      return undefined; // Anyone may tag a window.
    }
  }

  function erase(window: Pick<Client, "address" | "tags">): Action[] {
    return tagsOn(window).map((tag) => ({
      type: "tagWindow",
      window: window.address,
      tag: `-${tag}`,
    }));
  }

  function write(window: Pick<Client, "address" | "tags">, note: Note): Action[] {
    const tag = `+${prefix}${Buffer.from(JSON.stringify(note)).toString("base64url")}`;
    return [...erase(window), { type: "tagWindow", window: window.address, tag }];
  }

  return { read, write, erase };
}

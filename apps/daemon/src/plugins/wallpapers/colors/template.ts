import { clamp, fromHsl, hexDigits, parseHex, toHsl } from "./color.ts";

const TAG = /\{\{([^{}]{1,200})\}\}/g;
const KEY_AND_FILTER = /^([\w.]+)(?:\s*\|\s*(\w+)(?:\s*:|\s)\s*(\S.*))?$/s;

function setAlpha(color: string, alpha: string) {
  const channels = parseHex(color)?.join(", ") ?? /^rgba?\((\d+, \d+, \d+)/.exec(color)?.[1];
  return channels ? `rgba(${channels}, ${alpha})` : color;
}

function setLightness(color: string, points: string) {
  const rgb = parseHex(color);
  if (!rgb) return color;
  const hsl = toHsl(rgb);
  const lightness = clamp(hsl.lightness + (Number(points) || 0) / 100, 0, 1);
  return color.slice(0, -6) + hexDigits(fromHsl({ ...hsl, lightness }));
}

/** Fills `{{ key }}` and `{{ key | filter: argument }}`. Unknown keys stay as they are. */
export function renderTemplate(template: string, variables: ReadonlyMap<string, string>) {
  return template.replace(TAG, (tag, content: string) => {
    const [, key = "", filter, argument = ""] = KEY_AND_FILTER.exec(content.trim()) ?? [];
    const value = variables.get(key);
    if (value === undefined) return tag;
    if (filter === "set_alpha") return setAlpha(value, argument);
    return filter === "set_lightness" ? setLightness(value, argument) : value;
  });
}

/** Whether `text` could have come from this template, whatever the colours were. */
export function isRenderedFrom(text: string, template: string) {
  const [first = "", ...fixed] = template.split(TAG).filter((_, index) => index % 2 === 0);
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const [index, part] of fixed.entries()) {
    const found = index === fixed.length - 1 ? text.length - part.length : text.indexOf(part, at);
    if (found < at || !text.startsWith(part, found) || text.slice(at, found).includes("\n"))
      return false;
    at = found + part.length;
  }
  return at === text.length;
}

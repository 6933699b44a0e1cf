import { didYouMean } from "@hyprgraft/user-files";
import type { Filter } from "../api.ts";
import { CAPTURE, SITE } from "../channel/layout.ts";
import { NativeError } from "../errors.ts";
import { isText, type Parameter, type Signature } from "../signature/parse-signature.ts";

export interface CompiledFilter {
  parameter: Parameter;
  /** As the agent reads them. */
  rules: Buffer;
  /** The agent's verdict, for when several hooks share a function and it cannot filter. */
  passes(text: string): boolean;
}

const ROOM = SITE.size - SITE.filter - 1;
const asBytes = (text: string) => Buffer.from(text).toString("latin1");

function matches(glob: string, text: string): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let index = 0; index < text.length; ) {
    if (glob[at] === "*") [star, resume] = [++at, index];
    else if (glob[at] === "?" || glob[at] === text[index]) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [star, ++resume];
    else return false;
  }
  return /^\**$/.test(glob.slice(at));
}

export function compileFilter(filter: Filter, { parameters }: Signature): CompiledFilter {
  const strings = parameters.filter(({ type }) => isText(type));
  const parameter = strings.find(({ name }) => name === filter.argument);
  if (!parameter) {
    const hint =
      didYouMean(
        filter.argument,
        strings.map(({ name }) => name),
      ) ?? "";
    const problem = `The signature has no string argument named "${filter.argument}".`;
    throw new NativeError("bad-signature", `${problem} ${hint}`.trim());
  }
  const rules = [
    ...(filter.unlike ?? []).map((glob) => `-${asBytes(glob)}`),
    ...filter.like.map((glob) => `+${asBytes(glob)}`),
  ];
  const encoded = Buffer.from(`${rules.join("\0")}\0`, "latin1");
  if (encoded.length > ROOM || rules.some((rule) => rule.includes("\0"))) {
    throw new NativeError(
      "bad-value",
      `A filter's patterns hold at most ${ROOM} bytes, and no NUL.`,
    );
  }
  return {
    parameter,
    rules: encoded,
    passes(text) {
      const seen = asBytes(text).slice(0, CAPTURE.size - CAPTURE.bytes);
      return rules.find((rule) => matches(rule.slice(1), seen))?.startsWith("+") ?? false;
    },
  };
}

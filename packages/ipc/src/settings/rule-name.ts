import type { RuleSetting } from "./types.ts";

/** Named for its content, so that a program that restarts finds its old rule and adds no twin. */
export function ruleName({ match, effects }: RuleSetting): string {
  let hash = 0xcbf29ce484222325n;
  for (const character of JSON.stringify([match, effects])) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0) ?? 0)) * 0x100000001b3n);
  }
  return `hyprgraft-${hash.toString(36)}`;
}

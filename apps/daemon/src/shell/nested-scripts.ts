const TAKES_SCRIPT = /(^|\/)((ba|da|z|k|mk|a|fi|ya)?sh|su|runuser|flock|script|\$\{?SHELL\}?)$/;
const SCRIPT_FLAG = /^(-[a-zA-Z]*c[a-zA-Z]*|--command)$/;
const ASSIGNMENT_OR_PREFIX = /^(\w+=|(command|builtin|if|then|else|elif|do|while|until|!|\{)$)/;

/** The range of a simple command's words that a shell will read again, joined by spaces. */
export function nestedScript(words: readonly string[]): { from: number; to: number } | undefined {
  const program = words.findIndex((word) => !ASSIGNMENT_OR_PREFIX.test(word));
  if (words[program] === "eval") return { from: program + 1, to: words.length };

  for (const [index, word] of words.entries()) {
    const spawns = /^execr?$/.test(word) && words.slice(0, index).includes("dispatch");
    if (spawns || word === "spawn-sh") return { from: index + 1, to: words.length };
    if (!TAKES_SCRIPT.test(word)) continue;

    const flag = findScriptFlag(words, index);
    if (flag === undefined) continue;
    const from = words.findIndex((next, at) => at > flag && !/^-[\w-]*$/.test(next));
    if (from > 0) return { from, to: from + 1 };
  }
  return undefined;
}

function findScriptFlag(words: readonly string[], program: number) {
  // `su USER -c` and `flock FILE -c` take an operand first; in `sh FILE -c` the flag is the file's.
  let operands = /sh$|SHELL/.test(words[program] ?? "") ? 0 : 1;
  for (let at = program + 1; at < words.length; at++) {
    const word = words[at] ?? "";
    if (SCRIPT_FLAG.test(word)) return at;
    if (/^[-+][a-z]*[oO]$/.test(word)) at++;
    else if (!/^[-+]/.test(word) && operands-- === 0) break;
  }
  return undefined;
}

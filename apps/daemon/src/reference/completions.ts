import type { CommandInfo } from "@hyprgraft/plugin-host";

/** For each first word, what it does and the second words that may follow. */
type CompletionTree = Map<string, { description: string; next: string[] }>;

// Shells expand completion lists, and a scratchpad's name is anything that TOML allows.
const isPlainWord = (word: string) => /^[\w.+@:-]+$/.test(word);
const plainText = (text: string) => text.replace(/\n.*/s, "").replace(/[^\w .,;()/-]/g, "");

export function completionTree(commands: readonly CommandInfo[]): CompletionTree {
  const tree: CompletionTree = new Map();
  for (const { name, description, choices } of commands) {
    const [first = "", second] = name.split(" ");
    if (!isPlainWord(first)) continue;
    const node = tree.get(first) ?? { description: plainText(description), next: [] };
    node.next.push(...(second ? [second] : choices).filter(isPlainWord));
    // What `wall next` does says nothing of `wall`.
    if (second) node.description = node.next.join(", ");
    tree.set(first, node);
  }
  return tree;
}

const withChoices = (tree: CompletionTree) => [...tree].filter(([, { next }]) => next.length > 0);

const WRITERS = {
  bash: (tree: CompletionTree) => [
    "_pypr() {",
    "  local words=",
    `  if ((COMP_CWORD == 1)); then words='${[...tree.keys()].join(" ")}'; else`,
    '    case "${COMP_WORDS[1]}" in',
    ...withChoices(tree).map(([name, { next }]) => `      ${name}) words='${next.join(" ")}' ;;`),
    "    esac",
    "  fi",
    '  COMPREPLY=($(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}"))',
    "}",
    "complete -F _pypr pypr pypr-client",
  ],
  zsh: (tree: CompletionTree) => [
    "#compdef pypr pypr-client",
    "_pypr() {",
    "  local -a commands=(",
    ...[...tree].map(([name, { description }]) => `    '${name}:${description}'`),
    "  )",
    "  if ((CURRENT == 2)); then _describe command commands; return; fi",
    "  case $words[2] in",
    ...withChoices(tree).map(([name, { next }]) => `    ${name}) compadd -- ${next.join(" ")} ;;`),
    "  esac",
    "}",
    'if [[ $funcstack[1] == _pypr ]]; then _pypr "$@"; else compdef _pypr pypr pypr-client; fi',
  ],
  fish: (tree: CompletionTree) => [
    // fish's own __fish_seen_subcommand_from would take `pypr help wall` for `pypr wall`.
    "function __pypr_command_is",
    "  set -l words (commandline -opc)",
    '  test "$words[2]" = $argv[1]',
    "end",
    "complete -c pypr -f",
    "complete -c pypr-client -w pypr",
    ...[...tree].map(
      ([name, { description }]) =>
        `complete -c pypr -n __fish_use_subcommand -a ${name} -d '${description}'`,
    ),
    ...withChoices(tree).map(
      ([name, { next }]) =>
        `complete -c pypr -n '__pypr_command_is ${name}' -a '${next.join(" ")}'`,
    ),
  ],
};

export type Shell = keyof typeof WRITERS;

export function isShell(name: string): name is Shell {
  return Object.hasOwn(WRITERS, name);
}

export function completionScript(shell: Shell, tree: CompletionTree): string {
  return `${WRITERS[shell](tree).join("\n")}\n`;
}

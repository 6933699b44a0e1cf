import { COMMANDS, type CommandName, flagsOf, isCommand, specOf, UsageError } from "./arguments.ts";

const PROGRAM = "hyprdynamicmonitors";
const NAMES = Object.keys(COMMANDS).filter(isCommand);
const SHELLS = ["bash", "zsh", "fish", "powershell"];

function wordsAfter(command: CommandName): string {
  const own = command === "completion" ? SHELLS : command === "help" ? NAMES : [];
  return [...own, ...Object.keys(flagsOf(command)).map((name) => `--${name}`)].join(" ");
}

const FIRST_WORDS = `${NAMES.join(" ")} ${wordsAfter("run")}`;
/** Sets `$offer` by the command among the words so far. bash and zsh both read it. */
const chooseOffer = (words: string) => `  local word offer="${FIRST_WORDS}"
  for word in ${words}; do
    case $word in
${NAMES.map((name) => `      ${name}) offer="${wordsAfter(name)}"; break ;;`).join("\n")}
    esac
  done`;

const bash = () => `_${PROGRAM}() {
  case $3 in --config | --config-file-location | --profile-name) return ;; esac
${chooseOffer('"${COMP_WORDS[@]:1:COMP_CWORD-1}"')}
  mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$2")
}
complete -o default -F _${PROGRAM} ${PROGRAM}`;

const zsh = () => `#compdef ${PROGRAM}
_${PROGRAM}() {
  case $words[CURRENT-1] in --config | --config-file-location) _files; return ;; esac
${chooseOffer("$words[2,CURRENT-1]")}
  compadd -- \${=offer}
}
if [[ $funcstack[1] == _${PROGRAM} ]]; then _${PROGRAM}; else compdef _${PROGRAM} ${PROGRAM}; fi`;

function fish(described: boolean): string {
  const line = (when: string, what: string, help: string) =>
    `complete -c ${PROGRAM} -n '${when}' ${what}${described ? ` -d '${help.replaceAll("'", "\\'")}'` : ""}`;
  const noCommand = `not __fish_seen_subcommand_from ${NAMES.join(" ")}`;
  const lines = NAMES.flatMap((name) => {
    const seen = `__fish_seen_subcommand_from ${name}`;
    const flags = Object.entries(flagsOf(name)).map(([flag, { value, help }]) =>
      line(
        name === "run" ? `${seen}; or ${noCommand}` : seen,
        `-l ${flag}${value ? " -rF" : ""}`,
        help,
      ),
    );
    return [line(noCommand, `-a ${name}`, specOf(name).summary), ...flags];
  });
  const shells = line(
    "__fish_seen_subcommand_from completion",
    `-a '${SHELLS.join(" ")}'`,
    "Shell",
  );
  return [`complete -c ${PROGRAM} -f`, ...lines, shells].join("\n");
}

const powershell = () => `Register-ArgumentCompleter -Native -CommandName ${PROGRAM} -ScriptBlock {
  param($typed, $line)
  $offers = @{
${NAMES.map((name) => `    '${name}' = '${wordsAfter(name)}'`).join("\n")}
  }
  $command = $line.CommandElements | ForEach-Object { "$_" } | Where-Object { $offers.ContainsKey($_) } | Select-Object -First 1
  $offer = if ($command) { $offers[$command] } else { '${FIRST_WORDS}' }
  $offer -split ' ' | Where-Object { $_.StartsWith($typed) }
}`;

export function completionScript(shell: string | undefined, described: boolean): string {
  if (shell === "bash") return bash();
  if (shell === "zsh") return zsh();
  if (shell === "fish") return fish(described);
  if (shell === "powershell") return powershell();
  throw new UsageError(`completion takes one of ${SHELLS.join(", ")}.`);
}

import type { Diagnostic, Evaluation } from "@hyprgraft/hyprlang";

const KEEPS_A_FILE_UNREAD = /^(?:missing-file|cannot-read|limit|\w+-source)$/;

/** Why some of a config's files were not read. Its other mistakes are no matter for rules. */
export const unreadFiles = ({ diagnostics }: Evaluation): Diagnostic[] =>
  diagnostics.filter(({ code }) => KEEPS_A_FILE_UNREAD.test(code));

export type { ConfigRule, ConfigRules } from "./config/config-rules.ts";
export { readHyprlangRules } from "./config/read-hyprlang.ts";
export { type ReadOptions, readRules } from "./config/read-rules.ts";
export type {
  Desktop,
  MonitorFacts,
  Neighbour,
  NewWindow,
  Pair,
  WindowFacts,
  WorkspaceFacts,
} from "./evaluate/facts.ts";
export type { PropValue } from "./evaluate/props.ts";
export {
  compileRules,
  type OpenOptions,
  type RuledWindow,
  type RuleSet,
} from "./evaluate/rule-set.ts";
export type { WindowResult } from "./evaluate/window-run.ts";
export { explainLayer, explainWindow, type WindowQuestion } from "./explain/explain.ts";
export type * from "./explain/explanation.ts";
export { selectWindows } from "./explain/select-windows.ts";
export {
  type ClientReply,
  describeDesktop,
  describeWindow,
  type MonitorReply,
  type SessionReplies,
} from "./explain/session.ts";
export { lintRules } from "./lint/lint-rules.ts";
export type * from "./model.ts";
export { parseRuleBlock } from "./parse/block.ts";
export { parseExecRules } from "./parse/exec.ts";
export { isRuleKeyword, parseRuleLine } from "./parse/line.ts";
export { parseLuaRule } from "./parse/lua-table.ts";
export { reconcileRules } from "./parse/reconcile.ts";
export { type Upgrade, type UpgradedFile, upgradeRules } from "./upgrade/upgrade-rules.ts";
export { type WrittenFile, writeUpgrade } from "./upgrade/write-upgrade.ts";
export { execRulesToLua, ruleToLua } from "./write/lua.ts";
export { formatRule } from "./write/text.ts";

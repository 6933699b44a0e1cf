export type * from "./model.ts";
export { inHyprlangOrder } from "./order.ts";
export { parseRuleBlock } from "./parse/block.ts";
export { parseExecRules } from "./parse/exec.ts";
export { isRuleKeyword, parseRuleLine } from "./parse/line.ts";
export { reconcileRules } from "./parse/reconcile.ts";
export { execRulesToLua, ruleToLua } from "./write/lua.ts";

export { type CheckedValue, type CheckOptions, checkValue } from "./check-value.ts";
export { type ConfigDocument, parseJson, parseToml } from "./document.ts";
export { formatKeyPath, isTable, type KeyPath, type Table, valueAt, withValueAt } from "./table.ts";

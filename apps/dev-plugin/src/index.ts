export { type CreateOptions, createPlugin, TemplateError } from "./create-plugin.ts";
export { DEFAULT_KEYS, type DevEvent, type DevOptions, develop } from "./develop.ts";

// Apart from api.ts, so that the parts of zod that no built-in uses load only for a plugin file.
export * as hyprgraft from "./api.ts";

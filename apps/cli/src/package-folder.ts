import { fileURLToPath } from "node:url";

/** Where this package is installed. */
export const packageFolder = fileURLToPath(new URL("..", import.meta.url));

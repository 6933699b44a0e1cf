export { compgen } from "./compgen.ts";
export { doc } from "./doc.ts";
export { help } from "./help.ts";
export { managePlugins } from "./manage-plugins.ts";
export { getOption, setOption } from "./options.ts";

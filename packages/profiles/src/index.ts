export { validateProfiles } from "./config/validate.ts";

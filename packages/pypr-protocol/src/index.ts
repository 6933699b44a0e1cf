export { nativeClientPath, type SendOptions, sendCommand } from "./client.ts";
export { ExitCode, ProtocolError, type ProtocolErrorCode } from "./errors.ts";
export { controlSocketPath, type Environment } from "./paths.ts";
export { type ControlServer, type Handler, type ServeOptions, serve } from "./server.ts";
export { isListening } from "./socket-file.ts";

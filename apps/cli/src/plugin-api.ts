// `hyprgraft` as a module, for editors and unit tests. The daemon gives plugins its own copy.
export * from "@hyprgraft/daemon/api";

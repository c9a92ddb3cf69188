export * from "./defexception";
export * from "./describe";
export * from "./format";
export * from "./similar";
export * from "./stacktrace";

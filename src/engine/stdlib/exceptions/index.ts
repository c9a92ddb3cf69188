export * from "./defexception";
export * from "./describe";
export * from "./format";
export * from "./stacktrace";

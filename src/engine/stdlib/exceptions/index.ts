export * from "./defexception";
export * from "./describe";
export * from "./diagnostics";
export * from "./format";
export * from "./stacktrace";
export * from "./tried-clauses";

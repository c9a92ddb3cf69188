export * from "./ast";
export * from "./names";
export * from "./operators";
export type * from "./types";

export * from "./ast";
export * from "./names";
export * from "./operators";
export { parse } from "./parse";
export { walk } from "./spans";
export type * from "./types";
export { EscapeError, escapedCode, unescape } from "./unescape";

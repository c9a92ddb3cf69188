export * from "./ast";
export * from "./names";
export * from "./operators";
export { keyText, literalText } from "./literal";
export { aliasText, outline, outlineOfTerm } from "./outline";
export { parse } from "./parse";
export { walk } from "./spans";
export type * from "./types";
export { EscapeError, escapedCode, unescape } from "./unescape";

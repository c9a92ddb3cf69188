export { compareSources } from "./compare";
export { blockWordHint, doBlockHint } from "./confusions";
export { ladder } from "./ladder";
export { lisp } from "./lisp";
export { sugarIn } from "./sugar";
export type * from "./types";

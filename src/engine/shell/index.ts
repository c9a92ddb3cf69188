export type * from "./protocol";
export { Shell } from "./shell";

export * from "./failure-text";
export type * from "./protocol";
export { Shell } from "./shell";

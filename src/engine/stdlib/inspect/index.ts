export * from "./definspect";
export * from "./derive";

export * from "./definspect";

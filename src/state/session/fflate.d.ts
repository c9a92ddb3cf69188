/** A copy of its own, as what is used of "fflate" itself is all in the first download. */
declare module "fflate?zip" {
  export * from "fflate";
}

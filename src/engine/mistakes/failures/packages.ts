// A package may bring modules whose names do not follow from its own, and that we cannot know.

import { installation } from "../../stdlib/packages/installation";
import { isUnfamiliar } from "../../stdlib/packages/known";
import type { Rule } from "../habit";
import type { Failed } from "./failed";

const NO_SUCH_MODULE =
  /^UndefinedFunctionError: .*\(module \S+ is not available\)|^CompileError: (?:module \S+ is not loaded and could not|\S+\.__struct__\/1 is undefined)/;

export const fromPackage: Rule<Failed> = ({ error }) => {
  const missing = installation()?.names.filter(isUnfamiliar) ?? [];
  if (missing.length === 0 || !NO_SUCH_MODULE.test(error) || error.includes("Did you mean")) return undefined;
  return {
    hint: `If it is your own module, check its name and run the cell that defines it. If it comes with ${missing.map((name) => `:${name}`).join(" or ")}, that package is not available in the playground.`,
  };
};

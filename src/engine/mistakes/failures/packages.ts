// Failures of a notebook that was written for Livebook, with its packages and secrets.

import { toCode } from "../../print";
import { packageRefusal } from "../../runtime";
import { installation } from "../../stdlib/packages/installation";
import { isUnfamiliar } from "../../stdlib/packages/known";
import { argsOf, asRemoteCall } from "../../syntax";
import { type Binary, alias, field, textOf } from "../../term";
import type { Rule } from "../habit";
import type { Failed } from "./failed";

const NO_SUCH_MODULE =
  /^UndefinedFunctionError: .*\(module \S+ is not available\)|^CompileError: (?:module \S+ is not loaded and could not|\S+\.__struct__\/1 is undefined)/;

/** A package may bring modules whose names do not follow from its own, and that we cannot know. */
const unknownModule: Rule<Failed> = ({ error }) => {
  const missing = installation()?.names.filter(isUnfamiliar) ?? [];
  if (missing.length === 0 || !NO_SUCH_MODULE.test(error) || error.includes("Did you mean")) return undefined;
  return {
    hint: `If it is your own module, check its name and run the cell that defines it. If it comes with ${missing.map((name) => `:${name}`).join(" or ")}, that package is not available in the playground.`,
  };
};

/** Nobody should paste a secret for a call that would be refused next. */
const secret: Rule<Failed> = ({ error, around }) => {
  const name = /^System\.EnvError: [^"]*("LB_\w+")/.exec(error)?.[1];
  if (!name) return undefined;
  for (const { term } of around) {
    const receiver = asRemoteCall(term)?.receiver;
    const refusal = receiver && argsOf(receiver, "__aliases__") && packageRefusal(alias(toCode(receiver)));
    if (refusal)
      return { hint: `Setting it would not help: ${textOf(field(refusal.reason, "message") as Binary)}` };
  }
  return {
    hint: `This is a Livebook secret, which a notebook does not carry. Set it in a cell above, with \`System.put_env(${name}, "...")\`, and take that cell out before you share.`,
  };
};

export const PACKAGES = [unknownModule, secret];

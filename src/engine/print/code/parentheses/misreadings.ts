// The parentheses that Elixir's formatter leaves out, although its text then reads back as another tree.

import { styleOf } from "../operator-styles";
import type { Code } from "../tree";
import {
  type Rules,
  bindsTighterThanCapture,
  enclosesOperator,
  hasDoBlock,
  isCapture,
  isInfix,
  isNegation,
  isOpenEnded,
  isOperation,
  operatorOf,
} from "./enclosing";

/** `..` and `...` take what stands beside them, also on another line, for an operand. */
const isNullary = (code: Code): boolean => code.kind === "nullary";

function isMisreadAsOperand(code: Code, side: "left" | "right", operator: string): boolean {
  if (operatorOf(code) === "not in") return enclosesOperator("not in", side, operator);
  if (code.kind === "stepped range") return styleOf(operator).precedence >= styleOf("//").precedence;
  return isNullary(code) || operatorOf(code) === "...";
}

export const MISREAD: Rules = {
  statement: (code, parent) => isNullary(code) && "items" in parent && parent.items.length > 1,

  receiver: (code) => isNullary(code) || isOpenEnded(code),

  key: (code) => isNullary(code) || isInfix(code) || isCapture(code),

  part: isNullary,

  // `()` would be no patterns at all, and these operators would take in a guard.
  pattern: (code, parent) =>
    parent.kind === "patterns" &&
    (code.kind === "block" ? code.items.length === 0 : ["<-", "\\\\", "when"].includes(operatorOf(code))),

  operand(code, parent) {
    if (code.kind === "call" && code.callee.kind === "attribute") return false;
    // `@` binds tighter than a dot or a bracket.
    if (operatorOf(parent) === "@") return code.kind !== "variable";
    return isNullary(code) || isInfix(code) || hasDoBlock(code);
  },

  left(code, parent) {
    const operator = operatorOf(parent);
    if (parent.kind === "segment") return isNullary(code) || isOperation(code);
    if (isNegation(code)) return styleOf(operator).family === "membership";
    return isMisreadAsOperand(code, "left", operator);
  },

  right(code, parent) {
    const operator = operatorOf(parent);
    if (isCapture(code)) return operator !== "=" && bindsTighterThanCapture(operator);
    return isMisreadAsOperand(code, "right", operator);
  },
};

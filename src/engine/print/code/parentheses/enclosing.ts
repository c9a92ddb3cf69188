// The parentheses that Elixir's formatter puts around a node, by what the node is to its parent.

import { unaryPrecedence } from "../../../syntax/operators";
import { CLARIFIED, styleOf } from "../operator-styles";
import type { Code, Role } from "../tree";

/** Whether `code` is enclosed, in each role that can call for it. */
export type Rules = Partial<Record<Role, (code: Code, parent: Code) => boolean>>;

/** A stepped range counts as `..`. Empty for what has no operator. */
export const operatorOf = (code: Code): string =>
  "operator" in code ? code.operator : code.kind === "stepped range" ? ".." : "";

const isPrefixed = (code: Code, ...operators: string[]): boolean =>
  code.kind === "unary" && operators.includes(code.operator);

export const isCapture = (code: Code): boolean => code.kind === "function" || isPrefixed(code, "&");

export const isNegation = (code: Code): boolean => isPrefixed(code, "!", "not");

export const isInfix = (code: Code): boolean => code.kind === "binary" || code.kind === "stepped range";

/** A bare `@name` is none. */
export const isOperation = (code: Code): boolean =>
  code.kind === "unary"
    ? code.operator !== "@" || code.operand.kind !== "variable"
    : code.kind === "function" || isInfix(code);

export const hasDoBlock = (code: Code): boolean => code.kind === "call" && code.sections.length > 0;

export const isOpenEnded = (code: Code): boolean =>
  isOperation(code) || code.kind === "fn" || hasDoBlock(code);

export const bindsTighterThanCapture = (operator: string): boolean =>
  styleOf(operator).precedence > unaryPrecedence("&")!;

type Side = "left" | "right";

/** For an operator on one `side` of another: by need, or for clarity. */
export function enclosesOperator(inner: string, side: Side, outer: string): boolean {
  const [child, parent] = [styleOf(inner), styleOf(outer)];
  const isAgainstTheGrain = side !== parent.associativity;
  if (inner === outer || `not ${inner}` === outer) return isAgainstTheGrain || outer.startsWith("--");
  if (parent.family && child.family && CLARIFIED[parent.family]?.includes(child.family)) return true;
  return parent.precedence === child.precedence ? isAgainstTheGrain : parent.precedence > child.precedence;
}

const enclosesAsOperand = (code: Code, side: Side, operator: string): boolean =>
  code.kind === "binary" && code.operator !== "not in" && enclosesOperator(code.operator, side, operator);

export const ENCLOSED: Rules = {
  receiver(code, parent) {
    if (parent.kind === "call" && parent.callee.kind === "computed") return false;
    return parent.kind === "alias" ? isOperation(code) : isOpenEnded(code);
  },

  key: (code) => isInfix(code) && operatorOf(code) !== "not in",

  operand(code, parent) {
    const operator = operatorOf(parent);
    if (operator === "@" && code.kind === "alias") return code.base !== undefined || code.path.includes(".");
    const repeats =
      isNegation(parent) && (isPrefixed(code, operator) || operatorOf(code) === `${operator} in`);
    return repeats ? code.isWrapped === true : isOperation(code);
  },

  left(code, parent) {
    const operator = operatorOf(parent);
    if (parent.kind === "segment")
      return operator !== "::" && (isOperation(code) || (operator === "*" && code.kind === "segment"));
    if (isCapture(code)) return true;
    if (isNegation(code)) return styleOf(operator).family === "membership" && code.isWrapped === true;
    return enclosesAsOperand(code, "left", operator);
  },

  right(code, parent) {
    const operator = operatorOf(parent);
    if (parent.kind === "segment") return isOperation(code);
    if (isCapture(code))
      return bindsTighterThanCapture(operator) && styleOf(operator).associativity === "left";
    return enclosesAsOperand(code, "right", operator);
  },
};

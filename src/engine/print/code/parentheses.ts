// Decides which nodes are enclosed in parentheses, and which calls have them around their arguments.

import { leadingText, trailingText } from "./edges";
import { CLARIFIED, styleOf } from "./operator-styles";
import { type Code, type CodeOf, type Role, childrenOf } from "./tree";

/** What around a node could take a call without parentheses for something else. */
interface Surroundings {
  /** How far down such a call is clear: in the node and at its right edge, in the node alone, or nowhere. */
  readonly clear: "edge" | "node" | "nowhere";
  /** Whether a call without parentheses is open, which would claim a do-block. */
  readonly isInBareCall: boolean;
}

const OPEN: Surroundings = { clear: "edge", isInBareCall: false };
const CROWDED: Surroundings = { clear: "nowhere", isInBareCall: false };

function surroundingsOf(role: Role, parent: Code, outer: Surroundings): Surroundings {
  const crowded: Surroundings = { ...outer, clear: "nowhere" };
  switch (role) {
    case "statement":
      return OPEN;
    case "item":
      return CROWDED;
    case "receiver":
      return parent.kind === "alias" ? outer : CROWDED;
    case "pattern":
      return { clear: "nowhere", isInBareCall: true };
    case "argument": {
      const { items, hasParens } = parent as CodeOf<"call">;
      const isAlone = items.length === 1 && items[0].kind !== "keywords";
      return { clear: isAlone ? "node" : "nowhere", isInBareCall: !hasParens };
    }
    case "left":
    case "key":
      return crowded;
    case "right":
    case "operand":
      if (parent.kind === "stepped range") return crowded;
      return outer.clear === "edge" || isCapture(parent) || operatorOf(parent) === "@" ? outer : crowded;
    case "part":
      return outer;
  }
}

const isCapture = (code: Code): boolean =>
  code.kind === "function" || (code.kind === "unary" && code.operator === "&");

const isAttributeName = (code: Code): boolean =>
  code.kind === "unary" && code.operator === "@" && code.operand.kind === "variable";

const isAttributeCall = (code: Code): boolean => code.kind === "call" && code.callee.kind === "attribute";

const isNegation = (code: Code): boolean =>
  code.kind === "unary" && (code.operator === "!" || code.operator === "not");

const isInfix = (code: Code): boolean =>
  (code.kind === "binary" && code.operator !== ".") || code.kind === "stepped range";

const isOperation = (code: Code): boolean =>
  isInfix(code) || ((code.kind === "unary" || code.kind === "function") && !isAttributeName(code));

const hasDoBlock = (code: Code): boolean => code.kind === "call" && code.sections.length > 0;

const operatorOf = (code: Code): string => ("operator" in code ? code.operator : "..//");

function enclosesOperand(parent: string, side: "left" | "right", code: Code, quirks: boolean): boolean {
  if (isCapture(code)) return side === "left" || parent !== "=";
  if (code.kind === "unary" && code.operator === "...") return !quirks;
  if (code.kind === "unary")
    return side === "left" && /in$/.test(parent) && isNegation(code) && (code.isWrapped === true || !quirks);
  if (code.kind === "stepped range") return !quirks;
  if (code.kind !== "binary" || (quirks && code.operator === "not in")) return false;
  const [outer, inner] = [styleOf(parent), styleOf(code.operator)];
  if (parent === code.operator) return side !== outer.associativity || /^--/.test(parent);
  if (outer.family && inner.family && CLARIFIED[outer.family]?.includes(inner.family)) return true;
  return outer.precedence === inner.precedence
    ? side !== outer.associativity
    : outer.precedence > inner.precedence;
}

function enclosesAfterPrefix(operator: string, code: Code, quirks: boolean): boolean {
  // `@` binds tighter than a dot or a bracket.
  if (operator === "@" && !quirks && !isAttributeCall(code) && code.kind !== "variable") return true;
  // After a do-block, the operator would take in all that follows.
  if (!quirks && hasDoBlock(code) && !isAttributeCall(code)) return true;
  const negates = isNegation(code)
    ? operatorOf(code)
    : quirks && operatorOf(code) === "not in"
      ? "not"
      : undefined;
  return isOperation(code) && (negates !== operator || code.isWrapped === true);
}

const touchesBracket = (code: Code, side: "left" | "right"): boolean =>
  side === "left" ? /^(<<|~)/.test(leadingText(code)) : trailingText(code).endsWith(">>");

/** `<<<`, `<<~` and `>>>` are operators. Of `value::type`, only the part that touches is enclosed. */
function separateFromBrackets({ items }: CodeOf<"bits">): void {
  for (const [item, side] of [
    [items[0], "left"],
    [items.at(-1), "right"],
  ] as const) {
    const part = item?.kind === "segment" ? item[side] : item;
    if (part && touchesBracket(part, side)) part.isEnclosed = true;
  }
}

/** `()` would be no patterns at all, and these operators bind more loosely than a guard's `when`. */
const isMisreadAsPattern = (code: Code): boolean =>
  code.kind === "block" ? code.items.length === 0 : ["<-", "\\\\"].includes(operatorOf(code));

function encloses(role: Role, parent: Code, code: Code, quirks: boolean): boolean {
  // `..` and `...` would take what stands beside them, also on another line, for an operand.
  if (!quirks && code.kind === "nullary")
    return role === "statement" ? childrenOf(parent).length > 1 : role !== "item" && role !== "argument";
  switch (role) {
    case "receiver":
      if (quirks && parent.kind === "alias") return isOperation(code);
      return isOperation(code) || hasDoBlock(code) || code.kind === "fn" || operatorOf(code) === "..";
    case "pattern":
      return !quirks && parent.kind === "patterns" && isMisreadAsPattern(code);
    case "key":
      return isInfix(code) || (!quirks && isCapture(code));
    case "operand":
      return enclosesAfterPrefix(operatorOf(parent), code, quirks);
    case "left":
    case "right":
      if (parent.kind === "binary") return enclosesOperand(parent.operator, role, code, quirks);
      if (parent.kind === "stepped range")
        return (role === "left" || !quirks || !isCapture(code)) && enclosesOperand("..", role, code, quirks);
      if (operatorOf(parent) === "*" && code.kind === "segment") return true;
      return role === "left" && operatorOf(parent) === "::"
        ? !quirks && isOperation(code)
        : isOperation(code);
    default:
      return false;
  }
}

/** With `quirks`, it leaves out those that Elixir leaves out although they are needed. */
export function addParentheses(root: Code, quirks: boolean): void {
  const bitstrings: CodeOf<"bits">[] = [];
  for (const pending: [Code, Surroundings][] = [[root, OPEN]]; pending.length > 0;) {
    const [code, around] = pending.pop()!;
    if (code.kind === "bits") bitstrings.push(code);
    if (code.kind === "nullary" && code.operator === ".." && around.isInBareCall) code.isEnclosed = true;
    if (code.kind === "binary" && code.right.kind === "keywords" && around.clear === "nowhere")
      code.isEnclosed = true;
    if (code.kind === "call") {
      code.hasParens =
        code.bareness === "never" || (code.bareness === "where clear" && around.clear === "nowhere");
      if (hasDoBlock(code) && around.isInBareCall) code.isEnclosed = true;
    }
    for (const [role, child] of childrenOf(code)) {
      child.isEnclosed ||= encloses(role, code, child, quirks);
      pending.push([child, surroundingsOf(role, code, around)]);
    }
  }
  bitstrings.forEach(separateFromBrackets);
}

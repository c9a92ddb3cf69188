// Decides which nodes are enclosed in parentheses, and which calls have them around their arguments.

import { leadingText, trailingText } from "../edges";
import { type Code, type CodeOf, type Role, childrenOf } from "../tree";
import { ENCLOSED, hasDoBlock, isCapture, operatorOf } from "./enclosing";
import { MISREAD } from "./misreadings";

/** What around a node could take a call without parentheses for something else. */
interface Surroundings {
  /** How far down such a call is clear: in the node and at its right edge, in the node alone, or nowhere. */
  readonly clear: "edge" | "node" | "nowhere";
  /** Whether a call without parentheses is open, which would claim a do-block. */
  readonly isInBareCall: boolean;
}

const OPEN: Surroundings = { clear: "edge", isInBareCall: false };
const CROWDED: Surroundings = { clear: "nowhere", isInBareCall: false };
const EXPOSED: Surroundings = { clear: "nowhere", isInBareCall: true };

function surroundingsOf(role: Role, parent: Code, child: Code, outer: Surroundings): Surroundings {
  const crowded: Surroundings = { ...outer, clear: "nowhere" };
  switch (role) {
    case "statement":
      return OPEN;
    case "item":
      return CROWDED;
    case "receiver":
      return parent.kind === "alias" ? outer : EXPOSED;
    case "pattern":
      return EXPOSED;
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
      if (parent.kind === "stepped range" && child !== parent.items[2]) return crowded;
      return outer.clear === "edge" || isCapture(parent) || operatorOf(parent) === "@" ? outer : crowded;
    case "part":
      return outer;
  }
}

const OPENS_LIKE_OPERATOR = /^(<<|~)/;

/** `<<<`, `<<~` and `>>>` are operators. Of `value::type`, only the part that touches is enclosed. */
function separateFromBrackets({ items }: CodeOf<"bits">): void {
  if (items.length === 0) return;
  const [first, last] = [items[0], items.at(-1)!];
  const pattern = first.kind === "binary" && first.left.kind === "segment" ? first.left : first;
  const start = pattern.kind === "segment" ? pattern.left : first;
  const end = last.kind === "segment" ? last.right : last;
  for (const part of first === last && last.kind === "segment" ? [start, end] : [start])
    part.isEnclosed ||= OPENS_LIKE_OPERATOR.test(leadingText(part));
  end.isEnclosed ||= trailingText(end).endsWith(">>");
}

/** Whether the node would run into the commas or the do-block of what is around it. */
function spills(code: Code, { clear, isInBareCall }: Surroundings): boolean {
  if (code.kind === "binary") return code.right.kind === "keywords" && clear === "nowhere";
  return isInBareCall && (hasDoBlock(code) || (code.kind === "nullary" && code.operator === ".."));
}

/** With `quirks`, it leaves out those that Elixir leaves out although they are needed. */
export function addParentheses(root: Code, quirks: boolean): void {
  const tables = quirks ? [ENCLOSED] : [ENCLOSED, MISREAD];
  const bitstrings: CodeOf<"bits">[] = [];
  for (const pending: [Code, Surroundings][] = [[root, OPEN]]; pending.length > 0;) {
    const [code, around] = pending.pop()!;
    code.isEnclosed ||= spills(code, around);
    if (code.kind === "bits") bitstrings.push(code);
    if (code.kind === "call")
      code.hasParens =
        code.bareness === "never" || (code.bareness === "where clear" && around.clear === "nowhere");
    for (const [role, child] of childrenOf(code)) {
      child.isEnclosed ||= tables.some((rules) => rules[role]?.(child, code));
      pending.push([child, surroundingsOf(role, code, child, around)]);
    }
  }
  bitstrings.forEach(separateFromBrackets);
}

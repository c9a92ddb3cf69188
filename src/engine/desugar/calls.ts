import type { SyntaxNode } from "../syntax";
import { calleeSpan, extent, isBlock, writtenArguments } from "./nodes";
import { type Rewrite, commaAfter } from "./rewrite";

/** Writes the `(` of a call that has none, in place of the space after its name. */
export function openParentheses(rewrite: Rewrite, call: SyntaxNode): void {
  rewrite.replace(calleeSpan(rewrite.source, call).to, extent(call.children[0]).from, "(");
}

/** Turns `f a` into `f(a)`. */
export function addParentheses(rewrite: Rewrite, call: SyntaxNode): void {
  const [first, ...others] = writtenArguments(call);
  const { parens } = first;
  const canReuse =
    parens?.from === first.from - 1 &&
    parens.to === first.to + 1 &&
    !isBlock(first) &&
    first.form !== "clauses";
  if (canReuse && others.length === 0)
    return rewrite.replace(calleeSpan(rewrite.source, call).to, first.from, "(");
  openParentheses(rewrite, call);
  rewrite.close(call.to, ")");
}

/** Turns `a: 1` into `[a: 1]`. A trailing comma goes inside, since only keywords may have one in a call. */
export function addBrackets(rewrite: Rewrite, keywords: SyntaxNode, takesComma: boolean): void {
  const comma = takesComma ? commaAfter(rewrite.source, keywords.to) : undefined;
  rewrite.wrap({ from: keywords.from, to: comma === undefined ? keywords.to : comma + 1 }, "[", "]");
}

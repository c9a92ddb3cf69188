import { type Span, type SyntaxNode, argsOf, asRemoteCall, formerNameAt } from "../syntax";
import { Atom } from "../term";

/** A node's text with its parentheses. */
export const extent = (node: SyntaxNode): Span => node.parens ?? node;

export const isWrittenCall = ({ form }: SyntaxNode): boolean => form === "call" || form === "bare call";

export function doBlockOf(node: SyntaxNode): SyntaxNode | undefined {
  const last = node.children.at(-1);
  return last?.form === "do-block" ? last : undefined;
}

/** The arguments that stand before any do-block. */
export const writtenArguments = (call: SyntaxNode): readonly SyntaxNode[] =>
  doBlockOf(call) ? call.children.slice(0, -1) : call.children;

export const isBlock = (node: SyntaxNode): boolean => argsOf(node.term, "__block__") !== undefined;

/** Parentheses around `not a` or `!a` add a block to the tree. */
export const isNegation = ({ term }: SyntaxNode): boolean =>
  (argsOf(term, "not", 1) ?? argsOf(term, "!", 1)) !== undefined;

export const isOperation = ({ form }: SyntaxNode): boolean => form === "operator" || form === "not in";

/** What stands before a call's arguments: `if`, `Enum.map`, `fun.` */
export const calleeSpan = (source: string, call: SyntaxNode): Span => ({
  from: call.from,
  to: call.head?.to ?? call.from + formerNameAt(source, call.from)!.length,
});

const LONGEST_EXCERPT = 40;

/** Source text on one short line, to quote in a sentence. */
export function excerpt(source: string, { from, to }: Span): string {
  const characters = Array.from(
    source
      .slice(from, Math.min(to, from + 10 * LONGEST_EXCERPT))
      .replace(/\s+/g, " ")
      .replaceAll("`", "'"),
  );
  return characters.length > LONGEST_EXCERPT
    ? `${characters.slice(0, LONGEST_EXCERPT - 1).join("")}…`
    : characters.join("");
}

/** What to call a written call in a sentence. */
export function calleeName(source: string, call: SyntaxNode): string {
  const { from, to } = calleeSpan(source, call);
  const name = asRemoteCall(call.term)?.name;
  return name instanceof Atom && to - from > LONGEST_EXCERPT ? name.name : excerpt(source, { from, to });
}

const MOST_KEYS = 4;

/** `[into: ..., do: ...]`, for keyword pairs or the sections of a do-block. */
export function sketchKeywords(source: string, pairs: readonly SyntaxNode[]): string {
  const sketches = pairs
    .slice(0, MOST_KEYS)
    .map(({ children: [key] }) => `${excerpt(source, key).replace(/:?$/, ":")} ...`);
  return `[${sketches.join(", ")}${pairs.length > MOST_KEYS ? ", …" : ""}]`;
}

import { type Parsed, type SyntaxNode, argsOf, asCall, asRemoteCall, literalText, walk } from "../syntax";
import { type Atom, listItems } from "../term";
import { excerpt, extent, isBlock, isNegation } from "./nodes";
import { type Rewrite, commaAfter, skipTrivia, tidyGap } from "./rewrite";
import { code } from "./words";

/** The parser names a module by its atom. `Access` would parse to an `__aliases__` node, another tree. */
export const aliasAsAtom = (name: string): string => `:"Elixir.${name}"`;

/** Rewrites the rest of what the parser turns into calls, and explains the first of each kind. */
export function rewriteOtherSugar({ source, spans }: Parsed, rewrite: Rewrite): string | undefined {
  const clauses = new Map<string, string>();
  walk(spans.root, (node, parent) => {
    const spell = SPELLINGS[node.form];
    if (node.form === "interpolated") spellInterpolated(rewrite, node);
    if (!spell) return;
    // `@` would take the module's atom for itself, and not the whole call.
    if (node.head && !node.parens && parent && argsOf(parent.term, "@", 1)) rewrite.wrap(node, "(", ")");
    const meaning = spell(rewrite, node);
    if (meaning && !clauses.has(node.form))
      clauses.set(node.form, `${code(excerpt(source, node))} as ${meaning}`);
  });
  return clauses.size > 0 ? `The parser reads ${[...clauses.values()].join(", and ")}.` : undefined;
}

const SPELLINGS: Partial<
  Record<SyntaxNode["form"], (rewrite: Rewrite, node: SyntaxNode) => string | undefined>
> = {
  "not in": spellNotIn,
  access: spellAccess,
  sigil: spellSigil,
  interpolation: spellInterpolation,
};

/** A space, where new text would otherwise join the character next to it into another token. */
const spaceBeside = (char: string | undefined): string => (char && !/[\s([{,)\]}@&^.]/.test(char) ? " " : "");

export function spellNotIn(rewrite: Rewrite, node: SyntaxNode): string | undefined {
  const { source } = rewrite;
  const [left] = node.children[0].children;
  // `not(!a in b)` would be read as `not(!(a in b))`, so this tree has no other spelling.
  if (isNegation(left)) return undefined;
  const word = skipTrivia(source, extent(left).to);
  rewrite.wrap(node, `${spaceBeside(source[node.from - 1])}not(`, ")");
  rewrite.replace(word, skipTrivia(source, word + "not".length), "");
  return `${code("not")} around ${code("in")}`;
}

function spellAccess(rewrite: Rewrite, node: SyntaxNode): string {
  const { source } = rewrite;
  const [subject, key] = node.children.map(extent);
  rewrite.open(node.from, `${spaceBeside(source[node.from - 1])}${aliasAsAtom("Access")}.get(`);
  rewrite.replace(subject.to, skipTrivia(source, subject.to) + 1, ", ");
  const comma = commaAfter(source, key.to);
  if (comma !== undefined) rewrite.replace(comma, comma + 1, "");
  rewrite.replace(node.to - 1, node.to, ")");
  return `a call to ${code("Access.get/2")}`;
}

/** Replaces all of a quoted text but the insides of its interpolations, which keep their own text. */
function spellParts(
  rewrite: Rewrite,
  node: SyntaxNode,
  parts: readonly SyntaxNode[],
  before: string,
  after: string,
): void {
  const { source } = rewrite;
  let from = node.from;
  let text = spaceBeside(source[from - 1]) + before;
  parts.forEach((part, index) => {
    if (index > 0) text += ", ";
    if (part.form !== "interpolated") return void (text += literalText(part.term));
    rewrite.replace(from, part.from, text);
    text = "";
    from = part.to;
  });
  rewrite.replace(from, node.to, text + after + (after.endsWith(">") ? spaceBeside(source[node.to]) : ""));
}

function spellInterpolated(rewrite: Rewrite, node: SyntaxNode): void {
  const isSegment = node.head === undefined;
  const [value] = (isSegment ? node.children[0] : node).children;
  const isWrapped = isBlock(value) && !value.parens;
  const { from, to } = extent(value);
  rewrite.replace(node.from, node.from + 2, `${aliasAsAtom("Kernel")}.to_string(${isWrapped ? "(" : ""}`);
  if (from < to) tidyGap(rewrite, node.from + 2, from);
  tidyGap(rewrite, from < to ? to : node.from + 2, node.to - 1);
  rewrite.replace(node.to - 1, node.to, `${isWrapped ? ")" : ""})${isSegment ? "::binary" : ""}`);
}

function spellSigil(rewrite: Rewrite, node: SyntaxNode): string {
  const { name } = asCall(node.term)!.head as Atom;
  const [text, modifiers] = node.children;
  const letters = listItems(modifiers.term)!.map((letter) => `?${String.fromCharCode(letter as number)}`);
  spellParts(rewrite, node, text.children, `${name}(<<`, `>>, [${letters.join(", ")}])`);
  return `a call to ${code(`${name}/2`)}`;
}

function spellInterpolation(rewrite: Rewrite, node: SyntaxNode): string {
  const conversion = asRemoteCall(node.term)?.name.name;
  if (conversion === undefined) {
    spellParts(rewrite, node, node.children, "<<", ">>");
    return `a binary with ${code("to_string")} around each ${code("#{}")}`;
  }
  const parts = node.children[0].children;
  if (conversion === "to_charlist")
    spellParts(rewrite, node, parts, `${aliasAsAtom("List")}.to_charlist([`, "])");
  else spellParts(rewrite, node, parts, ":erlang.binary_to_atom(<<", ">>, :utf8)");
  return `a call to ${code(conversion)}`;
}

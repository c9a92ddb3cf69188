import { type Parsed, type SyntaxNode, argsOf, walk } from "../syntax";
import { addBrackets, addParentheses, openParentheses } from "./calls";
import { calleeName, calleeSpan, doBlockOf, extent, isBlock, isOperation, writtenArguments } from "./nodes";
import { spellNotIn } from "./remaining-sugar";
import { type Rewrite, commaAfter, skipTrivia } from "./rewrite";
import { hasShortLines, rewriteSections } from "./sections";
import { code, listed } from "./words";

/**
 * `f a, do: b` takes in whatever follows it, which `f a do b end` does not. So where a node stands decides
 * whether its calls need their parentheses a rung early:
 * - `last`: nothing follows before the end of the statement, so none does
 * - `before comma`: a comma that this rung writes may follow, so any call that ends the node does
 * - `inside`: anywhere else, only a call that has a do-block does
 */
type Standing = "last" | "before comma" | "inside";

/** Rewrites every do-block as keywords, and explains it. */
export function rewriteDoBlocks({ source, spans }: Parsed, rewrite: Rewrite): string | undefined {
  const standings = new Map<SyntaxNode, Standing>();
  const owners: SyntaxNode[] = [];
  const wrapped = new Set<SyntaxNode>();
  walk(spans.root, (node, parent) => {
    const standing = parent && wrapped.has(parent) ? "last" : standingOf(node, parent, standings);
    standings.set(node, standing);
    if (parent && isAbsorbed(source, node, parent)) keepTogether(rewrite, node);
    if (doBlockOf(node)) {
      owners.push(node);
      rewriteCall(rewrite, node, standing);
      for (const section of rewriteSections(rewrite, node)) wrapped.add(section);
    } else if (standing === "before comma") {
      if (node.form === "bare call") addParentheses(rewrite, node);
      else if (node.form === "bare keywords" && (isOperation(parent!) || doBlockOf(parent!)))
        addBrackets(rewrite, node, false);
    }
  });
  if (owners.length === 0) return undefined;
  const names = listed(owners.map((owner) => calleeName(source, owner)));
  const keys = listed(
    owners.flatMap((owner) =>
      doBlockOf(owner)!.children.map(({ children: [word] }) => `${source.slice(word.from, word.to)}:`),
    ),
  );
  return owners.length === 1
    ? `The do-block of ${names} is only its last argument, a keyword list with ${keys}.`
    : `Each ${code("do ... end")} is only the last argument of its call (${names}), a keyword list with ${keys}.`;
}

function standingOf(
  node: SyntaxNode,
  parent: SyntaxNode | undefined,
  standings: ReadonlyMap<SyntaxNode, Standing>,
): Standing {
  if (!parent || node.parens || isBlock(parent)) return "last";
  if (parent.form === "section") return "before comma";
  if (doBlockOf(parent)) return node === parent.children.at(-2) ? "before comma" : "inside";
  if (node !== parent.children.at(-1)) return "inside";
  if (argsOf(parent.term, "->", 2)) return "last";
  const outer = standings.get(parent)!;
  // After a do-block, an operand may have commas of its own even inside a list: `[f do 1 end + g 2, 3]`.
  if (isOperation(parent)) return outer === "inside" && node.ending === "open" ? "before comma" : outer;
  const endsParent =
    parent.form === "bare call" || parent.form === "bare keywords" || parent.form === "keyword pair";
  return endsParent && outer === "before comma" ? outer : "inside";
}

/** In `-f do 1 end + 2`, the minus covers the sum only because of the do-block. */
function isAbsorbed(source: string, node: SyntaxNode, parent: SyntaxNode): boolean {
  const isPrefix =
    parent.form === "operator" && (parent.children.length === 1 || source.startsWith("//", parent.from));
  return (
    isPrefix && node.ending === "block" && isOperation(node) && extent(node.children[0]).from === node.from
  );
}

function keepTogether(rewrite: Rewrite, node: SyntaxNode): void {
  if (node.form === "not in") spellNotIn(rewrite, node);
  else rewrite.wrap(node, "(", ")");
}

function rewriteCall(rewrite: Rewrite, call: SyntaxNode, standing: Standing): void {
  const { source } = rewrite;
  const last = writtenArguments(call).at(-1);
  const end = last ? extent(last).to : calleeSpan(source, call).to;
  const comma = commaAfter(source, end);
  if (last && comma === undefined) rewrite.close(end, ",");
  const block = doBlockOf(call)!;
  if (call.form === "call") {
    const closer = skipTrivia(
      source,
      last ? (comma === undefined ? end : comma + 1) : skipTrivia(source, end) + 1,
    );
    const isAdjacent = /^[ \t]*$/.test(source.slice(closer + 1, block.from));
    const space =
      last && isAdjacent && !hasShortLines(source, call) && !/\s/.test(source[closer - 1]) ? " " : "";
    rewrite.replace(closer, isAdjacent ? block.from : closer + 1, space);
    rewrite.close(call.to, ")");
  } else if (standing !== "last") {
    openParentheses(rewrite, call);
    rewrite.close(call.to, ")");
  }
}

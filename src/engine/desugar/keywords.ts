import { type Parsed, type SyntaxNode, argsOf, walk } from "../syntax";
import { addBrackets, addParentheses } from "./calls";
import { calleeName, excerpt, isOperation, isWrittenCall, sketchKeywords } from "./nodes";
import type { Rewrite } from "./rewrite";
import { code, count, listed } from "./words";

export function rewriteBareCalls({ source, spans }: Parsed, rewrite: Rewrite): string | undefined {
  const calls: SyntaxNode[] = [];
  // Between parentheses, a keyword's value cannot end in `when a: 1`, so that takes its brackets early.
  const valueEnds = new Set<SyntaxNode>();
  walk(spans.root, (node, parent) => {
    const endsValue =
      parent?.form === "keyword pair" || (parent && isOperation(parent) && valueEnds.has(parent));
    if (endsValue && !node.parens) valueEnds.add(node);
    if (node.form === "bare keywords" && endsValue) addBrackets(rewrite, node, false);
    if (node.form !== "bare call") return;
    calls.push(node);
    addParentheses(rewrite, node);
  });
  if (calls.length === 0) return undefined;
  const names = listed(calls.map((call) => calleeName(source, call)));
  return calls.length === 1
    ? `Parentheses are optional: ${names} is an ordinary call, with ${count(calls[0].children.length, "argument")}.`
    : `Parentheses are optional: written out, they show where each call to ${names} ends.`;
}

export function rewriteBareKeywords({ source, spans }: Parsed, rewrite: Rewrite): string | undefined {
  const found: [keywords: SyntaxNode, parent: SyntaxNode][] = [];
  walk(spans.root, (node, parent) => {
    if (node.form !== "bare keywords") return;
    found.push([node, parent!]);
    addBrackets(rewrite, node, !isOperation(parent!));
  });
  if (found.length === 0) return undefined;
  const [keywords, parent] = found[0];
  const role = isWrittenCall(parent) ? `one argument of ${code(calleeName(source, parent))}` : "one list";
  return `A keyword list may drop its brackets when it comes last: ${code(sketchKeywords(source, keywords.children))} is ${role}.`;
}

export function rewritePairs({ source, spans }: Parsed, rewrite: Rewrite): string | undefined {
  let example: string | undefined;
  walk(spans.root, (node, parent) => {
    if (node.form !== "keyword pair") return;
    const [key, value] = node.children;
    // The only list of pairs that has no brackets by now is that of `%{map | key: value}`.
    const isInMap = parent!.form === "implied" || argsOf(parent!.term, "%{}") !== undefined;
    const name = source.slice(key.from, key.to - 1);
    if (!isInMap) rewrite.close(node.to, "}");
    rewrite.open(key.from, isInMap ? ":" : "{:");
    if (key.form === "interpolation") rewrite.replace(key.to - 1, key.to, isInMap ? " =>" : ",");
    else rewrite.replace(key.from, key.to, isInMap ? `${name} =>` : `${name},`);
    if (example) return;
    const atom = `:${excerpt(source, { from: key.from, to: key.to - 1 })}`;
    const shown = value.children.length === 0 && !value.parens ? excerpt(source, value) : "...";
    const written = code(`${excerpt(source, key)} ${shown}`);
    example = isInMap
      ? `In a map, ${written} is short for ${code(`${atom} => ${shown}`)}, a key that is an atom.`
      : `A keyword is a tuple that starts with an atom: ${written} is ${code(`{${atom}, ${shown}}`)}.`;
  });
  return example;
}

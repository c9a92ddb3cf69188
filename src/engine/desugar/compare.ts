import {
  type OutlineNode,
  type Parsed,
  type Span,
  type SyntaxNode,
  aliasText,
  asCall,
  asRemoteCall,
  asVariable,
  keyText,
  literalText,
  outline,
  parseCell,
} from "../syntax";
import {
  Atom,
  Float,
  type Term,
  Tuple,
  aliasName,
  equals,
  isAlias,
  isBinary,
  isList,
  keywordEntries,
  listItems,
} from "../term";
import { excerpt } from "./nodes";
import { aliasAsAtom } from "./remaining-sugar";
import type { Comparison, Difference } from "./types";
import { code, count, listed } from "./words";

const MOST_DIFFERENCES = 100;

/** Two terms at the same place in their trees. */
interface Counterparts {
  readonly left: Term;
  readonly right: Term;
  /** A literal list has no nodes for its items, so these may be an ancestor's. */
  readonly leftNode: SyntaxNode;
  readonly rightNode: SyntaxNode;
  readonly path: string;
  /** Such as "In argument 2 of `if`". */
  readonly place: string;
}

function callName(term: Term): string | undefined {
  const head = asCall(term)?.head;
  if (head instanceof Atom) return head.name;
  const remote = asRemoteCall(term);
  return remote && `${aliasText(remote.receiver) ?? literalText(remote.receiver) ?? ""}.${remote.name.name}`;
}

const short = (text: string): string => code(excerpt(text, { from: 0, to: text.length }));

/** `[bar: ...]`, `x`, `f(...)` */
function sketch(term: Term): string {
  const entries = keywordEntries(term);
  if (entries?.length) return `[${entries.map(([key]) => `${keyText(key)} ...`).join(", ")}]`;
  const name = callName(term);
  return (
    asVariable(term)?.name.name ??
    aliasText(term) ??
    literalText(term) ??
    (name ? `${name}(...)` : isList(term) ? "[...]" : "...")
  );
}

function describe(term: Term, other: Term): string {
  const variable = asVariable(term);
  if (variable) return `the variable ${code(variable.name.name)}`;
  const alias = aliasText(term);
  if (alias) return `the alias ${code(alias)}`;
  const args = asCall(term)?.args;
  const name = callName(term);
  const isSameName = name === callName(other);
  if (args && name === "__block__") return `a block of ${count(args.length, "expression")}`;
  if (args)
    return `a call ${name ? `to ${code(name)} ` : ""}with ${count(args.length, "argument")}${isSameName && args.length > 0 ? ` (${short(args.map(sketch).join(", "))})` : ""}`;
  if (term instanceof Tuple)
    return term.items[0] instanceof Atom ? `a pair with the key ${code(keyText(term.items[0]))}` : "a pair";
  const entries = keywordEntries(term);
  if (entries?.length)
    return `a keyword list of ${count(entries.length, "pair")} (${listed(entries.map(([key]) => keyText(key)))})`;
  if (isList(term)) return `a list of ${count(listItems(term)!.length, "item")}`;
  if (term instanceof Atom && isAlias(term)) return `the atom ${code(aliasAsAtom(aliasName(term)))}`;
  const type =
    term instanceof Atom ? "atom" : term instanceof Float ? "float" : isBinary(term) ? "string" : "integer";
  return `the ${type} ${short(literalText(term)!)}`;
}

/** Whether the two differ here, and the parts of them that can still be compared. */
function inspect(both: Counterparts): { differs: boolean; parts: Counterparts[] } {
  const { left, right, leftNode, rightNode, path } = both;
  const zip = (
    lefts: readonly Term[],
    rights: readonly Term[],
    prefix: string,
    place: (index: number) => string,
  ): Counterparts[] =>
    lefts.map((item, index) => ({
      left: item,
      right: rights[index],
      leftNode: leftNode.children[index] ?? leftNode,
      rightNode: rightNode.children[index] ?? rightNode,
      path: `${path}${prefix}/${index}`,
      place: place(index),
    }));
  const whole = (differs: boolean): { differs: boolean; parts: Counterparts[] } => ({ differs, parts: [] });

  if (asVariable(left) || asVariable(right)) return whole(asVariable(left)?.name !== asVariable(right)?.name);
  if (aliasText(left) || aliasText(right)) return whole(aliasText(left) !== aliasText(right));
  const [leftCall, rightCall] = [asCall(left), asCall(right)];
  if (leftCall || rightCall) {
    if (!leftCall || leftCall.args.length !== rightCall?.args.length) return whole(true);
    const name = callName(left);
    const place = (index: number): string =>
      name === "__block__"
        ? `In expression ${index + 1} of the block`
        : `In argument ${index + 1} of ${name ? code(name) : "the call"}`;
    const parts = zip(leftCall.args, rightCall.args, "/2", place);
    if (name !== callName(right) || !leftNode.head || !rightNode.head)
      return { differs: name !== callName(right) || leftNode.head !== rightNode.head, parts };
    const heads = {
      left: leftCall.head,
      right: rightCall.head,
      leftNode: leftNode.head,
      rightNode: rightNode.head,
    };
    return { differs: false, parts: [{ ...heads, path: `${path}/0`, place: "In what is called" }, ...parts] };
  }
  if (left instanceof Tuple && right instanceof Tuple) {
    const [key] = left.items;
    const place = (index: number): string =>
      index === 1 && key instanceof Atom
        ? `Under the key ${code(keyText(key))}`
        : `In element ${index + 1} of a pair`;
    return { differs: false, parts: zip(left.items, right.items, "", place) };
  }
  const [lefts, rights] = [listItems(left), listItems(right)];
  if (!lefts || !rights) return whole(!equals(left, right));
  return lefts.length === rights.length
    ? { differs: false, parts: zip(lefts, rights, "", (index) => `In item ${index + 1} of a list`) }
    : whole(true);
}

const spanOf = ({ from, to }: Span): Span => ({ from, to });

/** Whether two sources have the same tree, metadata aside, and where they do not, calling them by two names. */
export function compareSources(
  leftSource: string,
  rightSource: string,
  [leftName, rightName] = ["the first", "the second"],
): Comparison {
  const left = parseCell(leftSource);
  if (!left.ok) return { ok: false, side: "left", error: left.error };
  const right = parseCell(rightSource);
  if (!right.ok) return { ok: false, side: "right", error: right.error };

  const differences: Difference[] = [];
  const paths = new Set<string>();
  const pending: Counterparts[] = [
    {
      left: left.ast,
      right: right.ast,
      leftNode: left.spans.root,
      rightNode: right.spans.root,
      path: "",
      place: "At the top",
    },
  ];
  for (let both = pending.pop(); both && differences.length < MOST_DIFFERENCES; both = pending.pop()) {
    const { differs, parts } = inspect(both);
    for (const part of parts.reverse()) pending.push(part);
    if (!differs) continue;
    paths.add(both.path);
    const text = `${both.place}, ${leftName} has ${describe(both.left, both.right)} and ${rightName} has ${describe(both.right, both.left)}.`;
    differences.push({ text, left: spanOf(both.leftNode), right: spanOf(both.rightNode) });
  }
  const marked = (parsed: Parsed): OutlineNode =>
    outline(parsed, (_, path) =>
      paths.has(["", ...path].join("/")) ? { highlight: "different" } : undefined,
    );
  return { ok: true, same: differences.length === 0, left: marked(left), right: marked(right), differences };
}

// Gives each comment its place in the tree: in the innermost row of items whose brackets it lies between.

import { metaOf } from "../../syntax/ast";
import { Cons, Tuple } from "../../term";
import { isChain, stepsOf } from "./operator-styles";
import { numberIn } from "./read/cursor";
import {
  type Code,
  type CodeOf,
  type Paragraph,
  type Position,
  childrenOf,
  spread,
  startsEachClauseOnALine,
} from "./tree";

export interface SourceComment {
  readonly text: string;
  readonly line: number;
  readonly previousEolCount: number;
  readonly nextEolCount: number;
}

const spaced = (comment: string): string => comment.replace(/^(#+)(?=[^#! ])/, "$1 ");

/** Comments on consecutive lines of their own stay together. */
function paragraphs(comments: readonly SourceComment[]): Paragraph[] {
  const runs: SourceComment[][] = [];
  for (const comment of comments) {
    const last = runs.at(-1)?.at(-1);
    const continues =
      last?.line === comment.line - 1 && last.previousEolCount > 0 && comment.previousEolCount > 0;
    if (continues) runs.at(-1)!.push(comment);
    else runs.push([comment]);
  }
  return runs.map((run) => ({
    lines: run.map(({ text }) => spaced(text)),
    line: run[0].line,
    hasBlankAbove: run[0].previousEolCount !== 1,
    hasBlankBelow: run.at(-1)!.nextEolCount > 1,
  }));
}

/** The first and last line that a node's metadata names, at any depth. */
function lineSpan({ source, line: own }: Code): { first: number; last: number } {
  let [first, last] = [own ?? Infinity, own ?? 0];
  for (const pending = [source]; pending.length > 0;) {
    const term = pending.pop()!;
    if (term instanceof Cons) pending.push(term.head, term.tail);
    if (!(term instanceof Tuple) || term.items.length < 2) continue;
    pending.push(term.items[0], term.items.at(-1)!);
    const line = numberIn(metaOf(term), "line");
    if (line !== undefined) [first, last] = [Math.min(first, line), Math.max(last, line)];
  }
  return { first, last };
}

/** Items that comments can stand among, on the lines after `line` and before `closingLine`. */
interface Row extends Position {
  readonly items: readonly Code[];
  readonly owner: Code;
}

/** What a node is made of, in order: rows, and children that have no room for a comment beside them. */
function piecesOf(code: Code): (Row | { readonly child: Code })[] {
  const row = (items: readonly Code[], { line, closingLine }: Position = code): Row => ({
    items,
    owner: code,
    line,
    closingLine,
  });
  const alone = (...children: (Code | undefined)[]) =>
    children.flatMap((child) => (child ? [{ child }] : []));
  if (code.kind === "binary" && isChain(code)) {
    const { operands } = stepsOf(code);
    return [
      row(operands, { line: (operands[0].kind === "patterns" ? undefined : operands[0].line) ?? code.line }),
    ];
  }
  switch (code.kind) {
    case "quoted":
      return [];
    case "list":
    case "tuple":
    case "bits":
    case "body":
    case "block":
      return [row(code.items)];
    case "map":
      return [...alone(code.name, code.updated), row(code.items)];
    case "aliases":
    case "access":
      return [...alone(code.base), row(spread(code.items))];
    case "fn":
    case "clauses":
    case "arrows":
      if (!startsEachClauseOnALine(code)) return alone(code.items[0].body);
      if (code.kind === "arrows") return [];
      return code.items.flatMap(({ head, body }) => [
        row([head], { line: code.line }),
        {
          ...row(body.items, {
            line: lineSpan(head).last || body.line,
            closingLine: body.closingLine,
          }),
          owner: body,
        },
      ]);
    case "call": {
      const { callee, hasParens, sections } = code;
      const items = spread(code.items);
      return [
        ...alone("receiver" in callee ? callee.receiver : undefined),
        ...(hasParens ? [row(items)] : [...alone(items[0]), row(items.slice(1))]),
        ...alone(...sections.map(({ body }) => body)),
      ];
    }
    default:
      return childrenOf(code).map(([, child]) => ({ child }));
  }
}

/** Takes out of `comments` those from the line `from` up to but not including `to`. */
function take(comments: Paragraph[], from: number, to: number): Paragraph[] {
  const start = comments.findIndex(({ line }) => line >= from);
  if (start < 0) return [];
  const end = comments.findIndex(({ line }, index) => index >= start && line >= to);
  return comments.splice(start, (end < 0 ? comments.length : end) - start);
}

function placeInRow({ items, owner, line = Infinity, closingLine = 0 }: Row, comments: Paragraph[]): void {
  const inside = take(comments, line + 1, Infinity);
  for (const item of items) {
    if (inside.length === 0) break;
    const { first, last } = lineSpan(item);
    const before = last === 0 ? [] : take(inside, 0, first);
    placeWithin(item, inside);
    if (last === 0) continue;
    const lifted = take(inside, first, last + 1).map((comment) => ({
      ...comment,
      hasBlankAbove: false,
      hasBlankBelow: false,
    }));
    item.commentsAbove = [...before, ...lifted];
    // The parser counts the line ends of the comments below a statement as the statement's own.
    if (inside[0]?.line === last + 1) item.hasBlankBelow = false;
  }
  if (closingLine > 0) owner.closingComments = take(inside, 0, closingLine);
  for (const comment of inside) comments.push(comment);
}

/** Without parentheses, only its own brackets give a keyword list room for a comment above its first key. */
function keepBrackets(call: CodeOf<"call">, comments: readonly Paragraph[]): void {
  const last = call.items.at(-1);
  if (last?.kind !== "keywords" || last.closingLine === undefined) return;
  if (comments.some(({ line }) => line > last.line! && line <= last.items[0].line!))
    call.items = call.items.with(-1, { ...last, kind: "list" });
}

/** Takes out of `comments` those that have a place inside the node. */
function placeWithin(code: Code, comments: Paragraph[]): void {
  if (comments.length === 0) return;
  code.holdsComments = comments.some(
    ({ line }) => line > (code.line ?? Infinity) && line < (code.closingLine ?? 0),
  );
  if (code.kind === "call" && !code.hasParens) keepBrackets(code, comments);
  for (const piece of piecesOf(code))
    if ("child" in piece) placeWithin(piece.child, comments);
    else placeInRow(piece, comments);
}

export const placingComments =
  (comments: readonly SourceComment[]) =>
  (root: Code): void =>
    placeWithin(root, paragraphs(comments));

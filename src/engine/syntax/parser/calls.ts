import { Atom, NIL, TRUE, type Term, Tuple, alias, atom, list, listItems, tagged, tuple } from "../../term";
import { argsOf, metaOf } from "../ast";
import { reject } from "../failure";
import type { Step } from "../recursion";
import type { Token } from "../tokenizer/token";
import { asItem, parseBareArguments, parseKeywords, parseParenArguments } from "./arguments";
import { parseDoBlock } from "./clauses";
import { parseElements } from "./containers";
import type { Cursor } from "./cursor";
import { rejectKey, rejectToken } from "./errors";
import { type Context, parseExpression, startsOperand } from "./expressions";
import { type Parsing, Node, call, entry, leaf } from "./node";

const nameMeta = (cursor: Cursor, name: Token): Term =>
  name.quoted
    ? cursor.detail("delimiter", name.quoted.delimiter as Term, cursor.meta(name))
    : cursor.meta(name);

/** Parses from a name: a variable or a call. `dot` is the `receiver.name` that the name ends, if any. */
export function parseNamed(cursor: Cursor, dot: Node | undefined, context: Context): Step<Node> {
  const name = cursor.next();
  const head = dot ?? name.atom;
  const from = dot ? dot.from : name.from;
  if (name.kind === "paren identifier") return parseParenCall(cursor, head, name, from, context);
  const meta = nameMeta(cursor, name);

  const hasArguments =
    name.kind === "sign identifier" ||
    (name.kind === "identifier" &&
      (cursor.at("key") || startsOperand(cursor.token)) &&
      !(context === "struct name" && cursor.at("{")));
  if (hasArguments) return parseBareCall(cursor, name, head, meta, from, context);
  if (context === "free" && cursor.at("do") && cursor.token.newlines === 0)
    return withDoBlock(cursor, head, meta, [], from, "bare call");
  return dot
    ? call(dot, entry("no_parens", TRUE, meta), [], from, name.to)
    : leaf(new Tuple([name.atom, meta, NIL]), name);
}

function* parseBareCall(
  cursor: Cursor,
  name: Token,
  head: Atom | Node,
  meta: Term,
  from: number,
  context: Context,
): Parsing {
  const args = yield* parseBareArguments(cursor);
  if (context === "free" && cursor.at("do"))
    return yield withDoBlock(cursor, head, meta, args, from, "bare call");
  if (name.kind === "sign identifier" && head instanceof Atom && args.length === 1)
    meta = entry("ambiguous_op", NIL, meta);
  const node = call(head, meta, args, from, args[args.length - 1].end, "bare call");
  if (args.length > 1 || args[0].ending === "open") node.ending = "open";
  return node;
}

function* withDoBlock(
  cursor: Cursor,
  head: Atom | Node,
  meta: Term,
  args: Node[],
  from: number,
  form: "call" | "bare call",
): Parsing {
  const opener = cursor.token;
  const block = yield parseDoBlock(cursor);
  if (cursor.tokenMetadata)
    meta = entry("do", cursor.meta(opener), entry("end", cursor.meta(cursor.previous), meta));
  const node = call(head, meta, [...args, block], from, block.to, form);
  node.ending = "block";
  return node;
}

/** One pair of parentheses, or two as in `unquote(name)(args)`, and then perhaps a do-block. */
function* parseParenCall(
  cursor: Cursor,
  head: Atom | Node,
  name: Token,
  from: number,
  context: Context,
): Parsing {
  for (let isFirst = true; ; isFirst = false) {
    cursor.next();
    const newlines = cursor.skipLines();
    const args = yield* parseParenArguments(cursor);
    const closer = cursor.close(")");
    const meta = cursor.withClosing(closer, newlines, isFirst ? nameMeta(cursor, name) : cursor.meta(name));
    if (context === "free" && cursor.at("do"))
      return yield withDoBlock(cursor, head, meta, args, from, "call");
    head = call(head, meta, args, from, closer.to, "call");
    if (!isFirst || !cursor.at("(")) return head;
  }
}

export const takesBrackets = ({ ending, form, parens }: Node): boolean =>
  parens !== undefined || (ending !== "block" && form !== "patterns" && form !== "bare call");

/** Rejects `1 a: 2`, where a comma is missing after the node. */
export const checkNoKey = (cursor: Cursor, node: Node): Node =>
  cursor.at("key") && (!cursor.token.quoted || cursor.token.value) ? rejectKey(cursor) : node;

export function* parseAccess(cursor: Cursor, subject: Node): Parsing {
  const opener = cursor.next();
  const newlines = cursor.skipLines();
  const key = cursor.at("key")
    ? yield parseKeywords(cursor)
    : asItem(yield parseExpression(cursor, "free"), "containers");
  const comma = key.form === "bare keywords" ? undefined : cursor.accept(",");
  if (comma && !cursor.at("]")) {
    asItem(yield parseExpression(cursor, "free"), "containers");
    reject(comma, "too many arguments when accessing a value", {
      near: "','",
      hint: "value[key] takes one key. To go deeper, write value[a][b].",
    });
  }
  const closer = cursor.close("]");
  const meta = entry("from_brackets", TRUE, cursor.withClosing(closer, newlines, cursor.meta(opener)));
  const head = impliedRemote(alias("Access"), "get", meta, opener);
  return call(head, meta, [subject, key], subject.start, closer.to, "access");
}

/** The `Module.name` of a call that the parser writes. */
export function impliedRemote(
  module: Atom,
  name: string,
  meta: Term,
  place: Pick<Token, "from" | "to">,
): Node {
  const parts = [leaf(module, place, "implied"), leaf(atom(name), place, "implied")];
  return call(".", meta, parts, place.from, place.to, "implied");
}

const atDot = (cursor: Cursor): boolean => cursor.at(".") || cursor.at("call dot");

/** Whether `parseSuffixes` has anything to do. */
export const atSuffix = (cursor: Cursor): boolean => atDot(cursor) || cursor.at("[") || cursor.at("key");

/** Parses any `[key]`, `.name`, `.Alias`, `.(args)` and `.{items}` after the start of an operand. */
export function* parseSuffixes(cursor: Cursor, node: Node, context: Context): Parsing {
  for (;;) {
    // A prefix operator has left its brackets to its operand.
    if (takesBrackets(node) && (node.form !== "operator" || node.parens)) {
      while (cursor.at("[")) node = yield parseAccess(cursor, node);
      checkNoKey(cursor, node);
    }
    if (!atDot(cursor) || node.ending === "block" || node.form === "patterns") return node;
    node = yield parseDot(cursor, node, context);
  }
}

function parseDot(cursor: Cursor, left: Node, context: Context): Step<Node> {
  const dot = cursor.next();
  const meta = cursor.meta(dot);
  const from = left.start;
  if (dot.kind === "call dot")
    return parseParenCall(cursor, call(".", meta, [left], from, dot.to), dot, from, context);
  const { token } = cursor;
  if (token.kind === "alias") return parseAliasSegments(cursor, left, meta);
  if (token.kind === "{") return parseAliasGroup(cursor, left, meta);
  if (!token.kind.endsWith("identifier")) rejectToken(cursor);
  return parseNamed(cursor, call(".", meta, [left, leaf(token.atom, token)], from, token.to), context);
}

/** `Base.{A, B}` */
function* parseAliasGroup(cursor: Cursor, base: Node, meta: Term): Parsing {
  const { token } = cursor;
  const head = call(".", meta, [base, leaf(atom("{}"), token, "implied")], base.start, token.to);
  const { items, closer, newlines } = yield* parseElements(cursor, "}", () => rejectToken(cursor));
  return call(head, cursor.withClosing(closer, newlines, meta), items, base.start, closer.to);
}

function parseAliasSegments(cursor: Cursor, left: Node, dotMeta: Term): Node {
  if (left.term instanceof Atom)
    reject(cursor.token, "atom cannot be followed by an alias", {
      near: "'.'",
      hint: 'To put a dot in an atom, quote it: :"a.B".',
    });
  const continues = argsOf(left.term, "__aliases__") !== undefined;
  const segments = continues ? [...left.children] : [left];
  do segments.push(leaf(cursor.token.atom, cursor.next()));
  while (cursor.at(".") && cursor.following.kind === "alias" && cursor.next());
  const last = cursor.previous;
  const withLast = (item: Term): Term =>
    tagged(item, atom("last"), 2) ? tuple(atom("last"), cursor.meta(last)) : item;
  const meta = continues
    ? list(listItems(metaOf(left.term))!.map(withLast))
    : cursor.detail("last", cursor.meta(last), dotMeta);
  return call("__aliases__", meta, segments, left.start, last.to);
}

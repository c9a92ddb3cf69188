import { NIL, Tuple, atom } from "../../term";
import { argsOf, metaOf } from "../ast";
import { checkNesting, reject } from "../failure";
import { infixOperator, unaryPrecedence } from "../operators";
import type { Step } from "../recursion";
import type { Token } from "../tokenizer/token";
import { parseBareKeywords } from "./arguments";
import { atSuffix, checkNoKey, parseAccess, parseNamed, parseSuffixes, takesBrackets } from "./calls";
import { parseFn, parseParentheses } from "./clauses";
import { parseBitstring, parseList, parseTuple } from "./containers";
import type { Cursor } from "./cursor";
import { rejectToken } from "./errors";
import { literalNode } from "./literals";
import { parseMap, parseStruct } from "./maps";
import { type Parsing, Node, call, leaf } from "./node";
import { quotedNode } from "./strings";
import { warnOfRightOperand } from "./warnings";

/**
 * Where an expression stands:
 * - `free`: a call in it takes a do-block that follows
 * - `argument`: in a call without parentheses, which keeps the do-block for itself
 * - `struct name`: before the `{` of a struct, which is no argument
 */
export type Context = "free" | "argument" | "struct name";

/** Parses operands and the operators between them that bind at least as tightly as `minimum`. */
export function parseExpression(cursor: Cursor, context: Context, minimum = 0): Step<Node> {
  checkNesting(cursor.depth, cursor.token, cursor.options);
  const start = startOperand(cursor, context);
  return start instanceof Node && !cursor.at("infix") && !atSuffix(cursor)
    ? start
    : finishExpression(cursor, start, context, minimum);
}

function* finishExpression(cursor: Cursor, start: Step<Node>, context: Context, minimum: number): Parsing {
  cursor.depth++;
  let node = yield start;
  if (atSuffix(cursor)) node = yield parseSuffixes(cursor, node, context);
  if (cursor.at("infix") && node.form !== "patterns")
    node = yield parseOperators(cursor, node, context, minimum);
  cursor.depth--;
  return node;
}

interface Waiting {
  readonly left: Node;
  readonly operator: Token;
  readonly precedence: number;
  readonly newlines: number;
}

/** Continues an expression from its first operand. Operators wait in an array, so a chain may be any length. */
export function* parseOperators(cursor: Cursor, first: Node, context: Context, minimum: number): Parsing {
  const waiting: Waiting[] = [];
  let right = first;
  for (;;) {
    const found = cursor.at("infix") ? infixOperator(cursor.token.text) : undefined;
    const next = found && found.precedence >= minimum ? found : undefined;
    const floor = next ? next.precedence + (next.associativity === "right" ? 1 : 0) : 0;
    while (waiting.length > 0 && waiting[waiting.length - 1].precedence >= floor) {
      const { left, operator, newlines } = waiting.pop()!;
      right = binaryNode(cursor, left, operator, newlines, right);
    }
    if (!next) return right;
    const operator = cursor.next();
    waiting.push({ left: right, operator, precedence: next.precedence, newlines: cursor.skipLines() });
    if (operator.text === "when" && cursor.at("key")) {
      right = yield parseBareKeywords(cursor);
      right.ending = "open";
    } else {
      right = yield startOperand(cursor, context);
      if (atSuffix(cursor)) right = yield parseSuffixes(cursor, right, context);
    }
  }
}

export function binaryNode(cursor: Cursor, left: Node, operator: Token, newlines: number, right: Node): Node {
  if (right.form === "bare call" || right.ending === "open")
    warnOfRightOperand(cursor, left, operator, right);
  const node = applyOperator(cursor, left, operator, newlines, right);
  node.ending = left.ending === "block" ? "block" : right.ending;
  return node;
}

function applyOperator(cursor: Cursor, left: Node, operator: Token, newlines: number, right: Node): Node {
  const { text } = operator;
  const from = left.start;
  const to = right.end;
  const position = cursor.meta(operator);
  if (text === "//") {
    if (!argsOf(left.term, "..", 2))
      reject(
        operator,
        "the range step operator (//) must immediately follow the range definition operator (..), for example: 1..9//2",
        {
          near: "'//'",
          hint: "Integer division is div(a, b), a default argument is written with \\\\, and a comment starts with #.",
        },
      );
    return call("..//", metaOf(left.term), [...left.children, right], from, to, "operator");
  }
  if (text === "not in") {
    const inner = call("in", cursor.meta(operator.second!), [left, right], from, to, "operator");
    return call(
      "not",
      cursor.withNewlines(newlines || operator.newlines, position),
      [inner],
      from,
      to,
      "not in",
    );
  }
  const negation = text === "in" && ["not", "!"].find((name) => argsOf(left.term, name, 1));
  if (negation) {
    cursor.warn(
      operator,
      `"${negation === "not" ? "not " : "!"}expr1 in expr2" is deprecated, use "expr1 not in expr2" instead`,
      `Against the usual precedence, ${negation} applies to the whole test here.`,
    );
    const [operand] = left.children;
    const inner = call("in", position, [operand, right], operand.start, to, "operator");
    return call(negation, metaOf(left.term), [inner], from, to, "operator");
  }
  return call(
    text,
    cursor.withNewlines(newlines || operator.newlines, position),
    [left, right],
    from,
    to,
    "operator",
  );
}

/** Whether a token can start an expression, and cannot continue one. */
export function startsOperand({ kind }: Token): boolean {
  switch (kind) {
    case "identifier":
    case "paren identifier":
    case "bracket identifier":
    case "sign identifier":
    case "literal":
    case "alias":
    case "string":
    case "charlist":
    case "quoted atom":
    case "sigil":
    case "prefix":
    case "capture argument":
    case "%":
    case "%{}":
    case "(":
    case "[":
    case "{":
    case "<<":
    case "fn":
      return true;
    default:
      return false;
  }
}

const isSign = ({ kind, text }: Token): boolean =>
  kind === "infix" && (text === "+" || text === "-" || text === "//");

export const startsExpression = (token: Token): boolean =>
  startsOperand(token) || isSign(token) || (token.kind === "infix" && token.text === "..");

const atPrefix = (cursor: Cursor): boolean => cursor.at("prefix") || cursor.at("infix");

/** An operand up to any brackets or dot after it. */
const startOperand = (cursor: Cursor, context: Context): Step<Node> =>
  atPrefix(cursor) ? parsePrefixed(cursor, context) : parsePrimary(cursor, context);

function* parsePrefixed(cursor: Cursor, context: Context): Parsing {
  if (!startsExpression(cursor.token)) rejectToken(cursor);
  const operator = cursor.next();
  const { text, from, line, column } = operator;
  const meta = cursor.meta(operator);
  const hasOperand =
    startsExpression(cursor.token) && !cursor.atInfix("..") && !(context === "struct name" && cursor.at("{"));
  if (text === ".." || (text === "..." && !hasOperand))
    return call(text, meta, [], from, operator.to, "operator");
  cursor.skipLines();
  if (text === "@") return yield parseAttribute(cursor, operator, context);
  const operand = yield absorbAfterBlock(
    cursor,
    yield parseExpression(cursor, context, unaryPrecedence(text === "//" ? "-" : text)),
    context,
  );
  if (text !== "//") return unaryNode(cursor, operator, operand);
  // `&//2` captures the operator `/`.
  const slash = new Node(new Tuple([atom("/"), meta, NIL]), from, from + 1);
  const node = call(
    "/",
    cursor.meta({ line, column: column + 1 }),
    [slash, operand],
    from,
    operand.end,
    "operator",
  );
  node.ending = operand.ending;
  return node;
}

/** A prefix operator before a call with a do-block takes all that follows: `-f do 1 end + 2` negates the sum. */
const absorbAfterBlock = (cursor: Cursor, operand: Node, context: Context): Step<Node> =>
  operand.ending === "block" ? parseOperators(cursor, operand, context, 0) : operand;

function unaryNode(cursor: Cursor, operator: Token, operand: Node): Node {
  const node = call(operator.text, cursor.meta(operator), [operand], operator.from, operand.end, "operator");
  node.ending = operand.ending;
  return node;
}

/** `@` binds tighter than a dot or brackets: `@a.b` and `@a[b]` both start from `@a`. */
function* parseAttribute(cursor: Cursor, operator: Token, context: Context): Parsing {
  checkNesting(cursor.depth++, cursor.token, cursor.options);
  const isPrefixed = atPrefix(cursor);
  const operand = yield startOperand(cursor, context);
  const node = unaryNode(cursor, operator, yield absorbAfterBlock(cursor, operand, context));
  cursor.depth--;
  if (isPrefixed && operand.form !== "access") return node;
  return cursor.at("[") && takesBrackets(operand)
    ? yield parseAccess(cursor, node)
    : checkNoKey(cursor, node);
}

function parsePrimary(cursor: Cursor, context: Context): Step<Node> {
  const { token } = cursor;
  switch (token.kind) {
    case "identifier":
    case "paren identifier":
    case "bracket identifier":
    case "sign identifier":
      return parseNamed(cursor, undefined, context);
    case "literal":
      return literalNode(cursor, cursor.next(), token.value!);
    case "alias": {
      const meta = cursor.meta(cursor.next());
      return call(
        "__aliases__",
        cursor.detail("last", meta, meta),
        [leaf(token.atom, token)],
        token.from,
        token.to,
      );
    }
    case "string":
    case "charlist":
    case "quoted atom":
    case "sigil":
      return quotedNode(cursor, cursor.next());
    case "capture argument":
      cursor.next();
      if (typeof cursor.token.value === "object") rejectToken(cursor);
      return call(
        "&",
        cursor.meta(token),
        [leaf(cursor.token.value!, cursor.token)],
        token.from,
        cursor.next().to,
      );
    case "(":
      return parseParentheses(cursor);
    case "[":
      return parseList(cursor);
    case "{":
      return parseTuple(cursor);
    case "<<":
      return parseBitstring(cursor);
    case "%{}":
      return parseMap(cursor, cursor.next());
    case "%":
      return parseStruct(cursor);
    case "fn":
      return parseFn(cursor);
    default:
      return rejectToken(cursor);
  }
}

import { NIL, type Term, atom } from "../../term";
import { argsOf, metaOf } from "../ast";
import { reject } from "../failure";
import type { Token } from "../tokenizer/token";
import { continueBareArguments, parseBareKeywords } from "./arguments";
import type { Cursor } from "./cursor";
import { rejectToken } from "./errors";
import { parseExpression, parseOperators, startsExpression } from "./expressions";
import { encoded, literalNode } from "./literals";
import { type Parsing, Node, annotate, bareList, call, entry, listOf, pair, replaceMeta } from "./node";

/** One statement of a body. With a `head`, it is the first statement of a `->` clause. */
interface Statement {
  readonly node: Node;
  readonly head?: ClauseHead;
}

interface ClauseHead {
  readonly patterns: Node;
  readonly arrow: Token;
  readonly meta: Term;
}

const isSplice = (term: Term): boolean => argsOf(term, "unquote_splicing", 1) !== undefined;

/** Expressions as one node. `at` is where an empty block lies. */
function block(cursor: Cursor, nodes: readonly Node[], at: number): Node {
  if (nodes.length === 1 && !isSplice(nodes[0].term)) return nodes[0];
  return call("__block__", cursor.blockMeta(), nodes, nodes[0]?.start ?? at, nodes.at(-1)?.end ?? at);
}

/** Skips the separator after a statement, and tells whether there was one. */
function endStatement(cursor: Cursor, node: Node): boolean {
  const separator = cursor.skipSeparator();
  if (separator && cursor.tokenMetadata)
    annotate(node, "end_of_expression", entry("newlines", separator.newlines, cursor.meta(separator)));
  return separator !== undefined;
}

/** All the tokens of a source or an interpolation. With `continues`, the first is an operator on the last result. */
export function* parseProgram(cursor: Cursor, continues = false): Parsing {
  const { from } = cursor.token;
  cursor.skipSeparator();
  // Elixir places an empty program here wherever it stands, also inside an interpolation.
  if (cursor.at("eof")) return call("__block__", cursor.meta({ line: 1, column: 1 }), [], from, from);
  const nodes: Node[] = [];
  while (!cursor.at("eof")) {
    const node = yield continues && nodes.length === 0
      ? parseOperators(cursor, call("v", cursor.meta(cursor.token), [], from, from, "implied"), "free", 0)
      : parseExpression(cursor, "free");
    nodes.push(node);
    if (!endStatement(cursor, node) && !cursor.at("eof")) rejectToken(cursor);
  }
  return block(cursor, nodes, from);
}

const endsBody = ({ token: { kind } }: Cursor): boolean =>
  kind === "end" || kind === ")" || kind === "block word";

/** With `allowsPatterns`, the result may be one `patterns` node: the `a, b` of `(a, b)`. */
function* parseStatements(cursor: Cursor, allowsPatterns = false): Parsing<Statement[]> {
  const statements: Statement[] = [];
  do {
    const statement = yield* parseStatement(cursor, allowsPatterns && statements.length === 0);
    statements.push(statement);
    if (!endStatement(cursor, statement.node)) break;
  } while (!endsBody(cursor));
  return statements;
}

function* parseStatement(cursor: Cursor, allowsPatterns: boolean): Parsing<Statement> {
  const start = (cursor.clauseStart = cursor.token);
  if (start.kind === "->") return yield* parseClause(cursor, listOf([], start.from, start.from, "patterns"));
  const first =
    start.kind === "key" ? yield parseBareKeywords(cursor) : yield parseExpression(cursor, "free");
  if (first.form === "patterns") return yield* parseEnclosedClause(cursor, first, start);
  if (start.kind !== "key" && (first.ending === "block" || !(cursor.at(",") || cursor.at("->"))))
    return { node: first };
  const patterns = yield* continueBareArguments(cursor, first);
  if (allowsPatterns && !cursor.at("->")) {
    cursor.skipLines();
    return cursor.at(")") ? { node: bareList(patterns, "patterns") } : rejectToken(cursor);
  }
  return yield* parseClause(cursor, bareList(liftGuard(unwrapSplice(patterns)), "patterns"));
}

/** In `a, b when c`, the guard belongs to all the patterns. */
function liftGuard(patterns: readonly Node[]): readonly Node[] {
  const last = patterns[patterns.length - 1];
  if (patterns.length === 1 || !argsOf(last.term, "when", 2)) return patterns;
  return [
    call(
      "when",
      metaOf(last.term),
      [...patterns.slice(0, -1), ...last.children],
      patterns[0].start,
      last.end,
      "operator",
    ),
  ];
}

function unwrapSplice(patterns: readonly Node[]): readonly Node[] {
  const [first] = patterns;
  return patterns.length === 1 && argsOf(first.term, "__block__", 1)?.every(isSplice)
    ? first.children
    : patterns;
}

/** The rest of a clause that starts with `()` or `(a, b)`. */
function* parseEnclosedClause(cursor: Cursor, patterns: Node, opener: Token): Parsing<Statement> {
  const parens = parensMeta(cursor, opener, cursor.previous);
  if (!cursor.atInfix("when")) return yield* parseClause(cursor, patterns, parens);
  const when = cursor.next();
  const guard = yield parseExpression(cursor, "free");
  const guarded = call(
    "when",
    cursor.meta(when),
    [...patterns.children, guard],
    patterns.from,
    guard.end,
    "operator",
  );
  return yield* parseClause(cursor, bareList([guarded], "patterns"), parens);
}

function* parseClause(cursor: Cursor, patterns: Node, parens?: Term): Parsing<Statement> {
  const arrow = cursor.expect("->");
  const meta = cursor.withNewlines(cursor.skipLines() || arrow.newlines, cursor.meta(arrow));
  const head = { patterns, arrow, meta: parens ? cursor.detail("parens", parens, meta) : meta };
  if (startsExpression(cursor.token)) return { head, node: yield parseExpression(cursor, "free") };
  cursor.warn(
    arrow,
    "an expression is always required on the right side of ->",
    "This clause has none, so its value is nil.",
  );
  return { head, node: encoded(cursor, new Node(NIL, arrow.to, arrow.to, "implied"), arrow) };
}

function groupClauses(cursor: Cursor, statements: readonly Statement[]): Node[] {
  const groups: { head: ClauseHead; body: Node[] }[] = [];
  for (const { head, node } of statements) {
    if (head) groups.push({ head, body: [node] });
    else groups[groups.length - 1].body.push(node);
  }
  return groups.map(({ head: { patterns, meta, arrow }, body }) => {
    const value = block(cursor, body, arrow.to);
    return call("->", meta, [patterns, value], patterns.from, value.end, "operator");
  });
}

/** A list of clauses, or a block. */
function bodyOf(cursor: Cursor, statements: readonly Statement[], at: number): Node {
  if (statements[0]?.head) return bareList(groupClauses(cursor, statements), "clauses");
  const stray = statements.find(({ head }) => head)?.head?.arrow;
  if (stray)
    reject({ ...stray, column: cursor.columns ? stray.column : undefined }, "unexpected operator ->", {
      near: "'->'",
      hint: "A body is either plain expressions or clauses. To have clauses here, start with one.",
    });
  return block(
    cursor,
    statements.map(({ node }) => node),
    at,
  );
}

export function* parseDoBlock(cursor: Cursor): Parsing {
  const sections: Node[] = [];
  do {
    const word = cursor.next();
    cursor.skipSeparator();
    const statements = endsBody(cursor) ? [] : yield* parseStatements(cursor);
    const body = bodyOf(cursor, statements, word.to);
    if (word.kind === "do" && !statements[0]?.head) {
      if (body !== statements[0]?.node) replaceMeta(body, cursor.meta(word));
      else if (cursor.tokenMetadata) annotate(body, "parens", cursor.meta(word));
    }
    sections.push(pair(literalNode(cursor, word, atom(word.text)), body, "section"));
  } while (cursor.at("block word"));
  return listOf(sections, sections[0].from, cursor.expect("end").to, "do-block");
}

export function* parseFn(cursor: Cursor): Parsing {
  const opener = cursor.next();
  const newlines = cursor.skipSeparator()?.newlines ?? 0;
  const statements = yield* parseStatements(cursor);
  const closer = cursor.expect("end");
  if (!statements[0].head) {
    bodyOf(cursor, statements, opener.to);
    reject(opener, "expected anonymous functions to be defined with -> inside: ", {
      token: "'fn'",
      hint: "Write fn x -> x end, or fn -> 1 end if it takes no arguments.",
    });
  }
  const meta = cursor.withClosing(closer, newlines, cursor.meta(opener));
  return call("fn", meta, groupClauses(cursor, statements), opener.from, closer.to);
}

const parensMeta = (cursor: Cursor, opener: Token, closer: Token): Term =>
  cursor.withClosing(closer, 0, cursor.meta(opener));

export function* parseParentheses(cursor: Cursor): Parsing {
  const startsClause = cursor.token === cursor.clauseStart;
  const startsArguments = cursor.token === cursor.argumentsStart;
  const opener = cursor.next();
  const newlines = cursor.skipLines();
  const semicolon = cursor.accept(";");
  const statements = cursor.at(")")
    ? []
    : yield* parseStatements(cursor, !semicolon && (startsClause || startsArguments));
  const closer = cursor.expect(")");
  const isEmpty = statements.length === 0 && !semicolon;
  if (isEmpty && startsClause && (cursor.at("->") || cursor.atInfix("when")))
    return listOf([], opener.from, closer.to, "patterns");
  if (isEmpty)
    cursor.warn(
      { ...opener, to: closer.to },
      "invalid expression ()",
      "Empty parentheses are an empty block, whose value is nil. Those of a call touch its name: f(), not f ().",
    );

  let node = bodyOf(cursor, statements, opener.to);
  if (node.form === "patterns") {
    if (startsClause) return listOf(node.children, opener.from, closer.to, "patterns");
    reject(opener, "unexpected parentheses", {
      near: "'('",
      hint: "With a space before them, parentheses group one expression. Remove the space to pass several arguments.",
    });
  }
  const isNegation = argsOf(node.term, "not", 1) ?? argsOf(node.term, "!", 1);
  // The block keeps `(not a) in b` from being read as `not (a in b)`.
  if (isNegation) node = call("__block__", cursor.blockMeta(), [node], node.start, node.end);
  else if (node.form === "clauses" && !node.parens) encoded(cursor, node, opener, closer, newlines);
  else if (!isEmpty && node !== statements[0]?.node) replaceMeta(node, parensMeta(cursor, opener, closer));
  else if (cursor.tokenMetadata) annotate(node, "parens", parensMeta(cursor, opener, closer));
  node.parens = { from: opener.from, to: closer.to };
  node.ending = "closed";
  return node;
}

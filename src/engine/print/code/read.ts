// From quoted code to the forms of `tree.ts`. Literals may be bare, or wrapped with their metadata in a
// `:__block__`, as a `:literal_encoder` leaves them.

import { argumentError, functionClause } from "../../runtime";
import { type Call, argsOf, asCall, asRemoteCall, asVariable, metaOf } from "../../syntax/ast";
import { binaryOperator, unaryPrecedence } from "../../syntax/operators";
import {
  Atom,
  EMPTY,
  TRUE,
  type Term,
  Tuple,
  alias,
  atom,
  isList,
  isNumeric,
  keywordGet,
  listItems,
  tupleItems,
} from "../../term";
import { text } from "../algebra";
import { show } from "../inspect";
import { type Cursor, numberIn, positionIn } from "./cursor";
import { readAtom, readCharlist, readKey, readNumber, readQuotedCall, readString } from "./literals";
import type { Callee, Clause, Code, Form, Section } from "./tree";

function build(cursor: Cursor, meta: Term, form: Form, inherits = true): Code {
  return {
    ...positionIn(meta, inherits ? cursor.inheritedLine : undefined),
    newlinesAfter: numberIn(meta, "end_of_expression", "newlines"),
    source: cursor.term,
    marks: cursor.marks(),
    ...form,
  };
}

const isLiteral = (term: Term): boolean => !(term instanceof Tuple) || term.items.length === 2;

/** The literal in `{:__block__, meta, [literal]}`. */
function wrappedLiteral(term: Term): Term | undefined {
  const inner = argsOf(term, "__block__", 1)?.[0];
  return inner !== undefined && isLiteral(inner) ? inner : undefined;
}

const isClauses = (term: Term): boolean => {
  const items = listItems(term);
  return (
    !!items?.length && items.every((item) => listItems(argsOf(item, "->", 2)?.[0] ?? TRUE) !== undefined)
  );
};

function isKeywordPair(term: Term): boolean {
  const key = tupleItems(term, 2)?.[0];
  if (key instanceof Atom) return !key.name.startsWith("Elixir.");
  return key !== undefined && keywordGet(metaOf(key), "format") === atom("keyword");
}

const isKeywords = (term: Term): boolean => {
  const items = listItems(term);
  return !!items?.length && items.every(isKeywordPair);
};

function readPair(cursor: Cursor, isKeyword: boolean): Code {
  const [keyCursor, value] = cursor.children();
  const name = wrappedLiteral(keyCursor.term) ?? keyCursor.term;
  let key =
    isKeyword && name instanceof Atom
      ? build(keyCursor, metaOf(keyCursor.term), readKey(name, cursor.options))
      : read(keyCursor);
  if (isKeyword && key.kind === "quoted") key = { ...key, prefix: "" };
  return { ...build(cursor, EMPTY, { kind: "pair", key, value: read(value), isKeyword }), line: key.line };
}

/** The items of a list or a map. Pairs at the end become keywords. */
function readItems(items: Cursor[], inMap: boolean): Code[] {
  const firstKeyword = items.findLastIndex(({ term }) => !isKeywordPair(term)) + 1;
  return items.map((item, index) => {
    if (!tupleItems(item.term, 2)) return read(item);
    if (inMap || index >= firstKeyword) return readPair(item, index >= firstKeyword);
    return build(item, EMPTY, { kind: "tuple", items: item.children().map(read) });
  });
}

/** Reads a term in a place where a keyword list needs no brackets. */
const readLast = (cursor: Cursor): Code =>
  isKeywords(cursor.term)
    ? build(cursor, EMPTY, { kind: "keywords", items: readItems(cursor.children(), false) })
    : read(cursor);

const readEndingInKeywords = (items: Cursor[]): Code[] =>
  items.map((item, index) => (index > 0 && index === items.length - 1 ? readLast(item) : read(item)));

function readClause(cursor: Cursor): Clause {
  const position = positionIn(metaOf(cursor.term), cursor.inheritedLine);
  const [head, body] = cursor.args(position.line);
  let patterns = head.children();
  let guard: Clause["guard"];
  if (patterns.length === 1 && argsOf(patterns[0].term, "when")?.length) {
    const guardPosition = positionIn(metaOf(patterns[0].term), position.line);
    patterns = patterns[0].args(guardPosition.line);
    guard = { ...guardPosition, condition: (cursor.options.quirks ? readLast : read)(patterns.pop()!) };
  }
  const readPattern = cursor.options.escape ? read : readLast;
  return {
    ...position,
    source: head.term,
    marks: cursor.marks(),
    patterns: patterns.map((pattern) => readPattern(pattern)),
    guard,
    body: read(body),
  };
}

function readLiteral(cursor: Cursor, meta: Term): Form {
  const { term, options } = cursor;
  if (isNumeric(term)) return readNumber(term, meta);
  if (term instanceof Atom) return readAtom(term, meta, options);
  if (typeof term === "string") return readString(term, meta, options);
  const line = numberIn(meta, "line") ?? cursor.inheritedLine;
  if (tupleItems(term, 2)) return { kind: "tuple", items: readEndingInKeywords(cursor.children(line)) };
  if (!isList(term)) return { kind: "value", doc: text(show(term, { printableLimit: Infinity })) };
  if (!listItems(term)) throw functionClause("Macro", "to_string", [term]);
  if (isClauses(term)) return { kind: "clauses", clauses: cursor.children().map(readClause) };
  return (
    readCharlist(term, meta, options) ?? { kind: "list", items: readItems(cursor.children(line), false) }
  );
}

function readAlias(segments: Cursor[]): Form {
  const base = segments[0].term instanceof Atom ? undefined : read(segments.shift()!);
  const names = segments.map(({ term }) => {
    if (term instanceof Atom) return term.name;
    throw argumentError(`an alias continues with atoms only, got: ${show(term)}`);
  });
  return { kind: "alias", base, path: names.join(".") };
}

function readMap(cursor: Cursor, name?: Code): Form {
  const entries = cursor.args(numberIn(metaOf(cursor.term), "line"));
  const update = entries.length === 1 ? argsOf(entries[0].term, "|", 2) : undefined;
  if (!update || !listItems(update[1])) return { kind: "map", name, items: readItems(entries, true) };
  const [updated, changes] = entries[0].args();
  return { kind: "map", name, updated: read(updated), items: readItems(changes.children(), true) };
}

function readSegment(cursor: Cursor): Code {
  const isInferred =
    argsOf(cursor.term, "::", 2) && keywordGet(metaOf(cursor.term), "inferred_bitstring_spec") === TRUE;
  return read(isInferred ? cursor.args()[0] : cursor);
}

function readOperator(operator: string, args: Cursor[], { quirks }: Cursor["options"]): Form | undefined {
  if (args.length === 0 && (operator === ".." || operator === "...")) return { kind: "nullary", operator };
  if (args.length === 3 && operator === "..//") return { kind: "stepped range", items: args.map(read) };
  if (args.length === 1 && unaryPrecedence(operator) !== undefined) {
    const isAttribute = operator === "@" && asCall(args[0].term)?.args.length === 1;
    return { kind: "unary", operator, operand: isAttribute ? readAttribute(args[0]) : read(args[0]) };
  }
  if (args.length !== 2 || !(binaryOperator(operator) || (quirks && operator === "//"))) return undefined;
  return {
    kind: "binary",
    operator,
    left: read(args[0]),
    right: (operator === "when" && quirks ? readLast : read)(args[1]),
  };
}

/** The `name value` after an `@`. */
function readAttribute(cursor: Cursor): Code {
  const { head, meta, args } = asCall(cursor.term)!;
  if (!(head instanceof Atom) || head.name === "__block__" || !isKeywords(args[0]) || keywordGet(meta, "do"))
    return read(cursor);
  const callee: Callee = { kind: "local", name: head.name };
  return build(cursor, meta, {
    kind: "call",
    callee,
    args: cursor.args().map(readLast),
    sections: [],
    hasParens: false,
  });
}

function readSpecialForm(cursor: Cursor, name: string, line: number | undefined): Form | undefined {
  const args = cursor.args(line);
  switch (name) {
    case "__aliases__":
      return args.length > 0 ? readAlias(args) : undefined;
    case "{}": {
      const items = readEndingInKeywords(args);
      // Once out of their source, a tuple's keywords fill its lines like any other items.
      return {
        kind: "tuple",
        items: cursor.options.escape
          ? items.flatMap((item) => (item.kind === "keywords" ? item.items : [item]))
          : items,
      };
    }
    case "%{}":
      return readMap(cursor);
    case "%":
      return args.length === 2 && argsOf(args[1].term, "%{}") ? readMap(args[1], read(args[0])) : undefined;
    case "<<>>":
      return { kind: "bits", items: args.map(readSegment) };
    case "fn":
      if (args.length === 0) return undefined;
      if (!isClauses(cursor.children()[2].term)) throw functionClause("Macro", "to_string", [cursor.term]);
      return { kind: "fn", clauses: args.map(readClause) };
    default:
      return readOperator(name, args, cursor.options);
  }
}

const SECTION_WORDS = new Set(["do", "else", "rescue", "catch", "after"]);

function readSections(last: Cursor | undefined, meta: Term): Section[] {
  const pairs = last && listItems(last.term)?.map((item) => tupleItems(item, 2));
  if (!last || !pairs?.length) return [];
  const isWrittenAsBlock = last.options.forcesBlocks || keywordGet(meta, "do") !== undefined;
  const words = pairs.map((pair) => pair && ((isWrittenAsBlock && wrappedLiteral(pair[0])) || pair[0]));
  const isWord = (word: Term | undefined): word is Atom =>
    word instanceof Atom && ((last.options.quirks && last.options.escape) || SECTION_WORDS.has(word.name));
  if (words[0] !== atom("do") || !words.every(isWord)) return [];
  const lines = [...pairs.map((pair) => numberIn(metaOf(pair![0]), "line")), numberIn(meta, "end", "line")];
  return last.children().map((pair, index) => ({
    word: words[index].name,
    body: read(pair.children()[1]),
    line: lines[index],
    closingLine: lines[index + 1],
  }));
}

function readCallee(head: Cursor): Callee {
  if (head.term instanceof Atom) return { kind: "local", name: head.term.name };
  const dot = argsOf(head.term, ".");
  const receiver = (): Code => read(head.args(numberIn(metaOf(head.term), "line"))[0]);
  if (dot?.length === 1) return { kind: "anonymous", receiver: receiver() };
  if (dot?.length === 2 && dot[1] instanceof Atom)
    return { kind: "remote", receiver: receiver(), name: dot[1].name };
  return { kind: "computed", receiver: read(head) };
}

function readCall(cursor: Cursor, { head, meta }: Call, line: number | undefined): Form {
  const args = cursor.args(line);
  const remote = asRemoteCall(cursor.term);
  if (remote?.receiver === alias("Access") && remote.name.name === "get" && args.length === 2)
    return { kind: "access", base: read(args[0]), key: readLast(args[1]) };
  const callee = readCallee(cursor.children(line)[0]);
  if (callee.kind === "remote" && callee.name === "{}")
    return { kind: "aliases", base: callee.receiver, items: args.map(read) };

  const has = (key: string): boolean => keywordGet(meta, key) !== undefined;
  const isBare =
    has("no_parens") ||
    has("do") ||
    (head instanceof Atom && cursor.options.keepsParensOff(head.name, args.length));
  const sections = readSections(args.at(-1), meta);
  if (sections.length > 0) args.pop();
  const readArgument = (arg: Cursor, index: number): Code =>
    index === args.length - 1 ? readLast(arg) : read(arg);
  return {
    kind: "call",
    callee,
    args: args.map(readArgument),
    sections,
    hasParens: has("closing") || !isBare,
  };
}

function readBlock(cursor: Cursor, meta: Term): Code {
  const items = cursor.args();
  if (items.length !== 1) return build(cursor, meta, { kind: "block", items: items.map(read) }, false);
  const [only] = items;
  if (isLiteral(only.term))
    return { ...build(cursor, meta, readLiteral(only, meta)), marks: [...only.marks(), ...cursor.marks()] };
  const inner = read(only);
  if (inner.kind === "block") return build(cursor, meta, { kind: "block", items: [inner] }, false);
  if (argsOf(only.term, "unquote_splicing", 1))
    return build(cursor, meta, { kind: "parenthesized", inner }, false);
  return { ...inner, marks: [...inner.marks, ...cursor.marks()] };
}

export function read(cursor: Cursor): Code {
  const variable = asVariable(cursor.term);
  if (variable) return build(cursor, variable.meta, { kind: "variable", name: variable.name.name }, false);
  const call = asCall(cursor.term);
  if (!call) return build(cursor, EMPTY, readLiteral(cursor, EMPTY));
  const { head, meta } = call;
  if (head === atom("__block__")) return readBlock(cursor, meta);
  const line = numberIn(meta, "line") ?? cursor.inheritedLine;
  const form =
    readQuotedCall(cursor, line) ??
    (head instanceof Atom ? readSpecialForm(cursor, head.name, line) : undefined) ??
    readCall(cursor, call, line);
  // A struct's braces carry its layout.
  if (form.kind === "map" && form.name)
    return { ...build(cursor, meta, form), ...positionIn(metaOf(call.args[1]), line) };
  return build(cursor, meta, form, form.kind !== "map" && form.kind !== "alias");
}

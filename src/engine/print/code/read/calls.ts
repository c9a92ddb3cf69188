// Reads calls and their do-blocks.

import { argsOf, asCall, asRemoteCall, metaOf } from "../../../syntax/ast";
import { Atom, type Term, alias, keywordGet, listItems, tupleItems } from "../../../term";
import type { Bareness, Callee, Code, CodeOf, Form } from "../tree";
import { read } from ".";
import { isClauses, readBody, readClauses, wrappedLiteral } from "./blocks";
import { readBareList, readLast, readLastArgument } from "./containers";
import { type Cursor, numberIn } from "./cursor";
import { functionName } from "./literals";

type Sections = CodeOf<"call">["sections"];

const SECTION_WORDS = new Set(["else", "rescue", "catch", "after"]);

function readSections(last: Cursor | undefined, meta: Term): Sections {
  const pairs = last && listItems(last.term)?.map((item) => tupleItems(item, 2));
  if (!last || !pairs?.length) return [];
  const { forcesBlocks, quirks, isSource } = last.options;
  const isWrittenAsBlock = keywordGet(meta, "do") !== undefined;
  const words = pairs.map(
    (pair) => pair && (((isWrittenAsBlock || forcesBlocks) && wrappedLiteral(pair[0])) || pair[0]),
  );
  const isWord = (word: Term | undefined, index: number): word is Atom =>
    word instanceof Atom &&
    (index === 0 ? word.name === "do" : (quirks && !isSource) || SECTION_WORDS.has(word.name));
  if (!words.every(isWord)) return [];
  const lines = [
    ...pairs.map((pair) => numberIn(metaOf(pair![0]), "line") ?? last.inheritedLine),
    numberIn(meta, "end", "line"),
  ];
  return last.children().map((pair, index) => {
    const [, body] = pair.children();
    const within = { line: lines[index], closingLine: lines[index + 1] };
    return {
      word: words[index].name,
      body: isClauses(body.term)
        ? body.node({ kind: "clauses", items: readClauses(body.children(), within.closingLine) }, within)
        : readBody(body, within),
    };
  });
}

function readCallee(head: Cursor): Callee {
  if (head.term instanceof Atom) return { kind: "local", name: head.term.name };
  const dot = argsOf(head.term, ".");
  const receiver = (): Code => read(head.args(numberIn(metaOf(head.term), "line"))[0]);
  if (dot?.length === 1) return { kind: "anonymous", receiver: receiver() };
  if (dot?.length === 2 && dot[1] instanceof Atom)
    return { kind: "remote", receiver: receiver(), name: functionName(dot[1], head.options) };
  return { kind: "computed", receiver: read(head) };
}

const isModule = (code: Code): boolean =>
  code.kind === "alias" || code.kind === "atom" || (code.kind === "variable" && code.doc === "__MODULE__");

function barenessOf(cursor: Cursor, callee: Callee, count: number, hasBlock: boolean): Bareness {
  const { meta, args } = asCall(cursor.term)!;
  const has = (key: string): boolean => keywordGet(meta, key) !== undefined;
  const isListed = callee.kind === "local" && cursor.options.keepsParensOff(callee.name, args.length);
  if (callee.kind === "computed") return "never";
  if (hasBlock) {
    const isBare =
      count === 0 ||
      callee.kind !== "local" ||
      (!has("closing") && (has("do") || has("no_parens") || isListed || cursor.options.isSource));
    return isBare && (cursor.options.quirks || callee.kind !== "anonymous") ? "always" : "never";
  }
  if (
    callee.kind === "remote" &&
    count === 0 &&
    has("no_parens") &&
    !(cursor.options.quirks && isModule(callee.receiver))
  )
    return "always";
  return isListed && !has("closing") ? "where clear" : "never";
}

const endingIn =
  (readFinal: typeof read) =>
  (arg: Cursor, index: number, args: Cursor[]): Code =>
    (index === args.length - 1 ? readFinal : read)(arg);

export function readCall(cursor: Cursor, line: number | undefined, isAttribute = false): Form {
  const args = cursor.args(line);
  const remote = asRemoteCall(cursor.term);
  if (remote?.receiver === alias("Access") && remote.name.name === "get" && args.length === 2)
    return { kind: "access", base: read(args[0]), items: [readBareList(args[1])] };
  const callee = readCallee(cursor.children(line)[0]);
  if (callee.kind === "remote" && remote?.name.name === "{}")
    return { kind: "aliases", base: callee.receiver, items: args.map(endingIn(readLast)) };

  // Elixir spreads the patterns of a clause that stands alone.
  if (argsOf(cursor.term, "->", 2) && cursor.options.quirks && listItems(args[0].term))
    args.splice(0, 1, ...args[0].children());
  const meta = metaOf(cursor.term);
  const keepsKeywords =
    isAttribute &&
    !cursor.options.isSource &&
    !cursor.options.forcesBlocks &&
    keywordGet(meta, "do") === undefined;
  const sections = keepsKeywords ? [] : readSections(args.at(-1), meta);
  const readFinal = isAttribute ? readLast : readLastArgument;
  if (sections.length > 0) args.pop();
  return {
    kind: "call",
    callee,
    items: args.map(endingIn(readFinal)),
    sections,
    bareness: barenessOf(cursor, callee, args.length, sections.length > 0),
  };
}

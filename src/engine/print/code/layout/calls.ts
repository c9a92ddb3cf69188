// A call is its name, its arguments in one of two arrangements, and its do-block.

import { type Style, layout } from ".";
import {
  CURSOR,
  type Doc,
  LINE,
  NOTHING,
  ON_BREAK,
  concat,
  cons,
  forceUnfit,
  glue,
  group,
  nest,
  softBreak,
  text,
} from "../../algebra";
import { type Code, type CodeOf, spread } from "../tree";
import { commaDocs, spreadDocs } from "./containers";
import { type Flow, flowed, hadOwnLines, withComments } from "./rows";
import { hasComments, hugged, hugger, hugs } from "./shapes";
import { isEmptyBody } from "./statements";

type Call = CodeOf<"call">;

function nameDoc({ callee }: Call, style: Style): Doc {
  switch (callee.kind) {
    case "attribute":
      return text(callee.name);
    case "local":
      return style.paint(text(callee.name), "call");
    case "remote":
      return concat(layout(callee.receiver, style), ".", style.paint(text(callee.name), "call"));
    case "anonymous":
      return cons(layout(callee.receiver, style), ".");
    case "computed":
      return layout(callee.receiver, style);
  }
}

const flowOf = (isTall: boolean): Flow => (isTall ? "lines" : "all or none");

const isGenerator = (code: Code): boolean => code.kind === "binary" && code.operator === "<-";

/** `f(a, b)` or `f a, b`, where the last may hug. */
function inOneRow(call: Call, style: Style, end: Doc): Doc {
  const items = spread(call.items);
  const last = call.items.at(-1);
  const isTall = (call.hasNewline && items.length > 1) || hadOwnLines(items) || hasComments(call, items);
  const isHugged =
    !isTall &&
    last !== undefined &&
    (hugs(last) || (last.holdsComments === true && /^(tuple|bits)$/.test(last.kind)));
  const docs = spreadDocs(call.items, style);
  if (isHugged) docs.push(hugged(docs.pop()!));
  const row =
    docs.length === 1 && !isTall
      ? docs[0]
      : flowed(withComments(items, docs, call.closingComments), flowOf(isTall));
  const doc = call.hasParens
    ? concat(nest(glue("(", row, ""), 2, ON_BREAK), softBreak(""), ")", end)
    : concat(" ", nest(row, CURSOR, ON_BREAK), end);
  return isHugged ? hugger(doc) : group(doc);
}

/** `f(a, k: 1)` or `f a, k: 1`, where the keywords break before the other arguments do. */
function withKeywords(call: Call, keywords: CodeOf<"keywords">, style: Style, end: Doc): Doc {
  const leading = call.items.slice(0, -1);
  const pairs = keywords.items;
  const isAllTall = call.hasNewline === true;
  const isLeadingTall =
    isAllTall || hadOwnLines(leading) || leading.some((item) => item.commentsAbove?.length);
  const arePairsTall =
    isAllTall || hadOwnLines(pairs) || hadOwnLines(spread(call.items)) || hasComments(call, pairs);
  const first = flowed(withComments(leading, commaDocs(leading, style, ",")), flowOf(isLeadingTall));
  const pairDocs = withComments(pairs, spreadDocs([keywords], style), call.closingComments);
  const rest = cons(arePairsTall ? LINE : softBreak(), flowed(pairDocs, flowOf(arePairsTall)));
  if (!call.hasParens) {
    const aligned = nest(cons(first, hugged(rest)), CURSOR, ON_BREAK);
    return hugger(concat(" ", nest(aligned, 2), end));
  }
  const opening = nest(glue("(", first, ""), 2, ON_BREAK);
  const closing = concat(nest(rest, 2, ON_BREAK), softBreak(""), ")");
  return hugger(concat(opening, hugged(closing), end));
}

/** `end` is what follows the arguments on their last line. */
function argumentsDoc(call: Call, style: Style, end: Doc): Doc {
  const { items } = call;
  const last = items.at(-1);
  if (!last && !call.closingComments?.length) return cons(call.hasParens ? "()" : NOTHING, end);
  return last?.kind === "keywords" && items.length > 1 && !items.some(isGenerator)
    ? withKeywords(call, last, style, end)
    : inOneRow(call, style, end);
}

export function callDoc(call: Call, style: Style, tail: Doc): Doc {
  const name = nameDoc(call, style);
  if (call.sections.length === 0) return cons(name, argumentsDoc(call, style, tail));
  const sections = call.sections.map(({ word, body }, index) =>
    cons(
      index === 0 ? NOTHING : cons(LINE, text(word)),
      isEmptyBody(body) ? NOTHING : nest(cons(LINE, group(layout(body, style))), 2),
    ),
  );
  return cons(name, forceUnfit(concat(argumentsDoc(call, style, " do"), ...sections, LINE, "end", tail)));
}

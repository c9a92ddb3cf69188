// Clauses: of an `fn`, of a do-block, and in parentheses.

import { type Style, layout } from ".";
import {
  CURSOR,
  type Doc,
  LINE,
  RESET,
  concat,
  cons,
  forceUnfit,
  glue,
  group,
  line,
  nest,
  softBreak,
} from "../../algebra";
import { type Clause, type CodeOf, hasNoHead, startsEachClauseOnALine } from "../tree";
import { withComments } from "./rows";
import { brokenIf, joined, withMarks } from "./shapes";

export const patternsDoc = ({ items }: CodeOf<"patterns">, style: Style, tail: Doc): Doc =>
  cons(
    items.length === 0
      ? "()"
      : joined(
          items.map((item) => layout(item, style)),
          (left, right) => glue(cons(left, ","), right),
        ),
    tail,
  );

/** Whether its body starts on a line of its own, however short it is. */
const isTall = ({ hasNewline, body }: Clause): boolean => hasNewline === true || body.items.length > 1;

const gapAfterArrow = (clause: Clause): Doc => (isTall(clause) ? LINE : softBreak());

/** Up to and with the arrow. */
function headDoc({ head }: Clause, style: Style): Doc {
  const doc = layout(head, style);
  return group(cons(head.commentsAbove?.length ? joined(withComments([head], [doc]), line) : doc, " ->"));
}

const clauseDoc = (clause: Clause, style: Style, gap: Doc, deeper = 0): Doc =>
  withMarks(
    cons(
      headDoc(clause, { ...style, hang: style.hang + deeper }),
      nest(cons(gap, layout(clause.body, style)), 2),
    ),
    clause,
  );

const BLANK_LINE_IF_BROKEN = nest(softBreak(""), RESET);

export function clausesDoc(clauses: readonly Clause[], style: Style): Doc {
  // A head's second line goes deeper than the body below it.
  const docs = clauses.map((clause) => clauseDoc(clause, style, softBreak(), 2));
  return group(
    brokenIf(
      clauses.some(isTall),
      joined(docs, (above, below) => line(cons(above, BLANK_LINE_IF_BROKEN), below)),
    ),
  );
}

function between(open: string, clauses: readonly Clause[], close: Doc, style: Style): Doc {
  const opened = line(open, clausesDoc(clauses, style));
  return forceUnfit(line(nest(opened, 2), close));
}

export function fnDoc(code: CodeOf<"fn">, style: Style, tail: Doc): Doc {
  const { items } = code;
  const [clause] = items;
  if (startsEachClauseOnALine(code)) return between("fn", items, cons("end", tail), style);
  const gap = gapAfterArrow(clause);
  const head = hasNoHead(clause) ? "->" : nest(headDoc(clause, style), CURSOR);
  const inner = withMarks(concat(head, gap, layout(clause.body, style)), clause);
  const whole = concat(nest(cons("fn ", inner), 2), gap, "end", tail);
  return group(brokenIf(isTall(clause), whole));
}

export function arrowsDoc({ items }: CodeOf<"arrows">, style: Style, tail: Doc): Doc {
  const [clause] = items;
  if (items.length > 1) return between("(", items, cons(")", tail), style);
  const doc = hasNoHead(clause)
    ? withMarks(cons("-> ", nest(layout(clause.body, style), CURSOR)), clause)
    : clauseDoc(clause, style, gapAfterArrow(clause));
  return group(brokenIf(isTall(clause), concat("(", nest(doc, CURSOR), ")", tail)));
}

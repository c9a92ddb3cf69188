// Sequences of expressions, do-blocks, and clauses.

import { Cons } from "../../term";
import {
  CURSOR,
  type Doc,
  LINE,
  NOTHING,
  RESET,
  concat,
  cons,
  forceUnfit,
  glue,
  group,
  line,
  nest,
  softBreak,
  text,
} from "../algebra";
import { commaSeparated } from "./containers";
import { inParens, joined, onePerLine, surrounded, ungrouped, withMarks } from "./pieces";
import type { Printer } from "./printer";
import type { Clause, Code, CodeOf, Position, Section } from "./tree";

/** Clauses that had parentheses of their own in the source come wrapped. */
const isBareClauses = (code: Code): code is CodeOf<"clauses"> & { kind: "clauses" } =>
  code.kind === "clauses" && code.source instanceof Cons;

/** One expression a line, with no parentheses around them. */
export function blockDoc(printer: Printer, code: Code, within: Position): Doc {
  if (isBareClauses(code)) return withMarks(clausesInParens(printer, code.clauses, within), code);
  const { docs } = printer.comments.interleave(
    code.kind === "block" ? code.items : [code],
    within,
    (item) => ({
      doc: printer.doc(item, "statement"),
      padding: item.kind === "unary" && item.operator === "@" ? NOTHING : softBreak(""),
      newlines: item.newlinesAfter,
    }),
  );
  const doc = docs.length > 1 ? onePerLine(docs) : (docs[0] ?? NOTHING);
  return code.kind === "block" && doc !== NOTHING ? withMarks(doc, code) : doc;
}

/** A block inside an expression. Without quirks a short one stays on its line, as Blue's forms are written. */
export function blockInParens(printer: Printer, code: CodeOf<"block">): Doc {
  const { items } = code;
  if (items.length === 1) return printer.doc(items[0], "statement");
  if (items.length === 0) return printer.options.quirks ? "nil" : "()";
  if (printer.options.quirks) return surrounded("(", blockDoc(printer, { ...code, marks: [] }, code), ")");
  const docs = items.map((item) => group(printer.doc(item, "statement")));
  return surrounded(
    "(",
    joined(docs, (left, right) => glue(left, right, "; ")),
    ")",
  );
}

/** Whether the bodies of these clauses each start on a line of their own. */
const areTall = (printer: Printer, clauses: readonly Clause[]): boolean =>
  clauses.some(
    (clause) => printer.hasNewline(clause) || (clause.body.kind === "block" && clause.body.items.length > 1),
  );

const tallIf = (isTall: boolean, doc: Doc): Doc => group(isTall ? forceUnfit(doc) : doc);

function patternsDoc(printer: Printer, clause: Clause): Doc {
  const patterns = commaSeparated(
    clause.patterns.map((pattern) =>
      !printer.options.quirks &&
      clause.guard &&
      pattern.kind === "binary" &&
      ["<-", "\\\\"].includes(pattern.operator)
        ? printer.term(pattern, "bare argument")
        : printer.doc(pattern, "bare argument"),
    ),
  );
  const doc = clause.patterns.length === 0 ? "()" : patterns;
  if (!clause.guard) return doc;
  const common = { source: clause.patterns[0]?.source ?? clause.source, marks: [] };
  const left: Code = { ...common, kind: "value", doc: group(doc) };
  const guarded: Code = {
    ...common,
    ...clause.guard,
    kind: "binary",
    operator: "when",
    left,
    right: clause.guard.condition,
  };
  return printer.doc(guarded, "bare argument");
}

/** What stands before the `->`, after the comments above it. */
function headDoc(printer: Printer, clause: Clause, firstLine: number | undefined): Doc {
  const { docs } = printer.comments.interleave([clause], { line: firstLine }, () => ({
    doc: patternsDoc(printer, clause),
  }));
  return cons(ungrouped(joined(docs, line)), " ->");
}

const bodyDoc = (printer: Printer, { body, line }: Clause, closingLine: number | undefined): Doc =>
  blockDoc(printer, body, { line, closingLine });

function clauseDoc(
  printer: Printer,
  clause: Clause,
  firstLine: number | undefined,
  closingLine: number | undefined,
): Doc {
  printer.operandIndent += 2;
  const head = headDoc(printer, clause, firstLine);
  printer.operandIndent -= 2;
  return withMarks(
    cons(group(head), nest(cons(softBreak(), bodyDoc(printer, clause, closingLine)), 2)),
    clause,
  );
}

const BLANK_LINE_IF_BROKEN = nest(softBreak(""), RESET);

function clausesDoc(printer: Printer, clauses: readonly Clause[], within: Position): Doc {
  const docs = clauses.map((clause, index) =>
    clauseDoc(printer, clause, within.line, index === clauses.length - 1 ? within.closingLine : undefined),
  );
  return tallIf(
    areTall(printer, clauses),
    joined(docs, (above, below) => line(cons(above, BLANK_LINE_IF_BROKEN), below)),
  );
}

const underneath = (opening: Doc, doc: Doc): Doc => nest(line(opening, doc), 2);

/** What follows a `do`, up to but not including its `end`. */
export function sectionsDoc(printer: Printer, sections: readonly Section[]): Doc {
  const docs = sections.map((section, index) => {
    const { body } = section;
    const word = index === 0 ? NOTHING : text(section.word);
    if (isBareClauses(body))
      return underneath(word, withMarks(clausesDoc(printer, body.clauses, section), body));
    const doc = blockDoc(printer, body, section);
    return doc === NOTHING ? word : underneath(word, group(doc));
  });
  return joined(docs, line);
}

const hasNoHead = ({ patterns, guard }: Clause): boolean => patterns.length === 0 && !guard;

export function fnDoc(printer: Printer, code: CodeOf<"fn">): Doc {
  const { clauses } = code;
  const [clause] = clauses;
  if (clauses.length > 1 || (printer.hasNewline(code) && !hasNoHead(clause)))
    return forceUnfit(line(underneath("fn", clausesDoc(printer, clauses, code)), "end"));
  const isTall = areTall(printer, clauses);
  const gap = isTall ? LINE : softBreak();
  const head = hasNoHead(clause) ? "->" : group(nest(headDoc(printer, clause, clause.line), CURSOR));
  const inner = withMarks(concat(head, gap, bodyDoc(printer, clause, code.closingLine)), clause);
  return tallIf(isTall, concat(nest(cons("fn ", inner), 2), gap, "end"));
}

/** Clauses outside a do-block or an `fn`, as in the type of a function. */
export function clausesInParens(printer: Printer, clauses: readonly Clause[], within: Position): Doc {
  if (clauses.length > 1) return forceUnfit(line(underneath("(", clausesDoc(printer, clauses, within)), ")"));
  const [clause] = clauses;
  const doc = hasNoHead(clause)
    ? cons("-> ", nest(bodyDoc(printer, clause, within.closingLine), CURSOR))
    : cons(
        group(headDoc(printer, clause, clause.line)),
        nest(glue(NOTHING, bodyDoc(printer, clause, within.closingLine)), 2),
      );
  return tallIf(areTall(printer, clauses), inParens(withMarks(doc, clause)));
}

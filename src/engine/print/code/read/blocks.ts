// Reads statements and clauses.

import { argsOf, metaOf } from "../../../syntax/ast";
import { TRUE, type Term, Tuple, list, listItems } from "../../../term";
import type { Clause, Code, CodeOf, Position } from "../tree";
import { read, readLiteral } from ".";
import { readAsWritten, readLast } from "./containers";
import type { Cursor } from "./cursor";

const isLiteral = (term: Term): boolean => !(term instanceof Tuple) || term.items.length === 2;

/** The literal in `{:__block__, meta, [literal]}`, which is how a `:literal_encoder` gives it metadata. */
export function wrappedLiteral(term: Term): Term | undefined {
  const inner = argsOf(term, "__block__", 1)?.[0];
  return inner !== undefined && isLiteral(inner) ? inner : undefined;
}

export function readBlock(cursor: Cursor): Code {
  const items = cursor.args();
  const meta = metaOf(cursor.term);
  if (items.length === 0 && cursor.options.quirks)
    return cursor.node({ kind: "atom", name: "nil", doc: "nil" }, cursor.position(meta, false));
  if (items.length !== 1)
    return cursor.node({ kind: "block", items: items.map(read) }, cursor.position(meta, false));
  const [only] = items;
  if (isLiteral(only.term))
    return { ...cursor.node(readLiteral(only, meta)), marks: [...only.marks(), ...cursor.marks()] };
  const inner = read(only);
  // `(unquote_splicing(list))` differs from the call without its parentheses.
  const isEnclosed = inner.isEnclosed || argsOf(only.term, "unquote_splicing", 1) !== undefined;
  return { ...inner, isEnclosed, isWrapped: true, marks: [...inner.marks, ...cursor.marks()] };
}

/** Statements that need no parentheses, on the lines `within` something else. */
export function readBody(cursor: Cursor, { line, closingLine }: Position, mayBeEmpty = true): CodeOf<"body"> {
  const count = argsOf(cursor.term, "__block__")?.length ?? 1;
  const isBlock = count > 1 || (count === 0 && mayBeEmpty);
  const items = (isBlock ? cursor.args() : [cursor]).map(read);
  return {
    kind: "body",
    items,
    line,
    closingLine,
    source: cursor.term,
    marks: isBlock ? cursor.marks() : [],
  };
}

export const isClauses = (term: Term): boolean => {
  const items = listItems(term);
  return (
    !!items?.length && items.every((item) => listItems(argsOf(item, "->", 2)?.[0] ?? TRUE) !== undefined)
  );
};

function readHead(head: Cursor): Code {
  const patternsOf = (items: Code[]): Code => ({
    kind: "patterns",
    items,
    line: items[0]?.line,
    source: list(items.map(({ source }) => source)),
    marks: [],
  });
  const written = head.children();
  const [guarded] = written;
  if (written.length !== 1 || !argsOf(guarded.term, "when")?.length)
    return patternsOf(written.map(readAsWritten));
  const patterns = guarded.args(guarded.position().line);
  const right = (head.options.quirks ? readLast : read)(patterns.pop()!);
  return guarded.node({ kind: "binary", operator: "when", left: patternsOf(patterns.map(read)), right });
}

/** The last one runs up to `closingLine`. */
export const readClauses = (clauses: Cursor[], closingLine?: number): Clause[] =>
  clauses.map((clause, index) => {
    const position = clause.position();
    const [head, body] = clause.args(position.line);
    return {
      ...position,
      marks: clause.marks(),
      head: readHead(head),
      body: readBody(
        body,
        {
          line: position.line,
          closingLine: index === clauses.length - 1 ? closingLine : undefined,
        },
        clause.options.quirks,
      ),
    };
  });

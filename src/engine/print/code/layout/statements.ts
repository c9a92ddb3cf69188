import { type Doc, NOTHING, cons, glue, group } from "../../algebra";
import type { Code, CodeOf } from "../tree";
import { type Style, layout } from ".";
import { type Gap, onePerLine, withComments } from "./rows";
import { bracketed, joined } from "./shapes";

function gapUnder(code: Code): Gap {
  if (code.hasBlankBelow) return "blank";
  return code.kind === "unary" && code.operator === "@" ? "none" : "if tall";
}

export const isEmptyBody = (code: Code): boolean =>
  code.kind === "body" && code.items.length === 0 && !code.closingComments?.length;

export function bodyDoc({ items, closingComments }: CodeOf<"body">, style: Style, tail: Doc): Doc {
  const docs = withComments(
    items,
    items.map((item) => layout(item, style)),
    closingComments,
    gapUnder,
  );
  return cons(docs.length > 1 ? onePerLine(docs) : (docs[0] ?? NOTHING), tail);
}

/** Statements inside an expression. */
export function blockDoc(code: CodeOf<"block">, style: Style, tail: Doc): Doc {
  const statements = style.joinsBlocks
    ? joined(
        code.items.map((item) => group(layout(item, style))),
        (left, right) => glue(left, right, "; "),
      )
    : bodyDoc(code, style, NOTHING);
  return bracketed("(", statements, cons(")", tail));
}

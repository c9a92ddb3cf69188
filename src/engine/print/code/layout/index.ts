// From the tree to a document. Parentheses and comments are settled by now, so this decides only where lines end.

import { CURSOR, type Doc, NOTHING, concat, cons, nest, text } from "../../algebra";
import type { Code } from "../tree";
import { callDoc } from "./calls";
import { arrowsDoc, clausesDoc, fnDoc, patternsDoc } from "./clauses";
import { type Container, containerDoc, keywordsDoc, pairDoc } from "./containers";
import { binaryDoc, functionDoc, steppedRangeDoc, unaryDoc } from "./operators";
import { endingMarks, startingMarks } from "./shapes";
import { blockDoc, bodyDoc } from "./statements";
import { quotedDoc } from "./strings";

export interface Style {
  /** Colours a document as one of the kinds of `:syntax_colors`. */
  readonly paint: (doc: Doc, kind: string) => Doc;
  /** Whether a block inside an expression stays on its line if it fits, as Blue's forms are written. */
  readonly joinsBlocks: boolean;
  /** How far the second line of an operation is indented. */
  readonly hang: number;
}

/** `tail` is what must fit after the node on its last line, such as a comma. `hang` is for this node alone. */
export function layout(code: Code, style: Style, tail: Doc = NOTHING, hang = style.hang): Doc {
  const end = endingMarks(code.marks, code.isEnclosed ? NOTHING : tail);
  const doc = startingMarks(formDoc(code, style, end, hang), code.marks);
  return code.isEnclosed ? concat("(", nest(doc, CURSOR), ")", tail) : doc;
}

const ATOM_COLORS = new Map([
  ["nil", "nil"],
  ["true", "boolean"],
  ["false", "boolean"],
]);

function formDoc(code: Code, style: Style, tail: Doc, hang: number): Doc {
  const { paint } = style;
  switch (code.kind) {
    case "number":
      return cons(paint(code.doc, "number"), tail);
    case "value":
    case "placeholder":
      return cons(code.doc, tail);
    case "variable":
      return cons(paint(code.doc, "variable"), tail);
    case "atom":
      return cons(paint(code.doc, ATOM_COLORS.get(code.name) ?? "atom"), tail);
    case "alias": {
      const path = code.base
        ? cons(layout(code.base, style), text(code.path && `.${code.path}`))
        : text(code.path);
      return cons(paint(path, "atom"), tail);
    }
    case "function":
      return functionDoc(code, style, tail);
    case "nullary":
      return cons(code.operator, tail);
    case "segment":
      return concat(layout(code.left, style), code.operator, layout(code.right, style, tail));
    case "quoted":
      return cons(quotedDoc(code, style), tail);
    case "list":
    case "tuple":
    case "bits":
    case "map":
    case "aliases":
    case "access":
      return containerDoc(code as Container, style, tail);
    case "keywords":
      return keywordsDoc(code, style, tail);
    case "pair":
      return pairDoc(code, style, tail);
    case "body":
      return bodyDoc(code, style, tail);
    case "block":
      return blockDoc(code, style, tail);
    case "fn":
      return fnDoc(code, style, tail);
    case "clauses":
      return cons(clausesDoc(code.items, style), tail);
    case "arrows":
      return arrowsDoc(code, style, tail);
    case "patterns":
      return patternsDoc(code, style, tail);
    case "unary":
      return unaryDoc(code, style, tail);
    case "binary":
      return binaryDoc(code, style, tail, hang);
    case "stepped range":
      return steppedRangeDoc(code, style, tail);
    case "call":
      return callDoc(code, style, tail);
  }
}

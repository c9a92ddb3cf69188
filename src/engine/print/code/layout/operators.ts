import {
  type Doc,
  NOTHING,
  ON_BREAK,
  softBreak,
  concat,
  cons,
  forceUnfit,
  glue,
  group,
  line,
  nest,
} from "../../algebra";
import { leadingText } from "../edges";
import { type Binary, isChain, stepsOf, styleOf } from "../operator-styles";
import type { CodeOf } from "../tree";
import { type Style, layout } from ".";
import { hadOwnLines, withComments } from "./rows";
import { brokenIf, hanging, hugs, joined, withMarks } from "./shapes";

export function unaryDoc({ operator, operand }: CodeOf<"unary">, style: Style, tail: Doc): Doc {
  if (operand.kind === "call" && operand.callee.kind === "attribute")
    return cons("@", layout(operand, style, tail));
  if (operator !== "&")
    return cons(
      style.paint(operator === "not" ? "not " : operator, "operator"),
      layout(operand, style, tail),
    );
  // Without the space it would read as `&&` or as `&1`.
  return cons(/^[&\d]/.test(leadingText(operand)) ? "& " : "&", layout(operand, style, tail));
}

export function steppedRangeDoc(
  { items: [first, last, step] }: CodeOf<"stepped range">,
  style: Style,
  tail: Doc,
): Doc {
  const sign = (operator: string): Doc => style.paint(operator, "operator");
  return concat(
    group(layout(first, style)),
    sign(".."),
    group(layout(last, style)),
    sign("//"),
    group(layout(step, style, tail)),
  );
}

/** Steps that are all on one line, or each on its own with its operator in front. */
function chainDoc(chain: Binary, outer: Style, style: Style, tail: Doc): Doc {
  const { links, operands } = stepsOf(chain);
  const { breaking, associativity } = styleOf(chain.operator);
  const docs = operands.map((operand, index) => {
    const doc = layout(operand, operand.kind === "patterns" ? outer : style);
    if (index === 0) return doc;
    const prefix = `${links[index - 1].operator} `;
    const step = operand.kind === "keywords" ? brokenIf(hadOwnLines(operand.items), doc) : doc;
    return concat(
      prefix,
      breaking === "pipeline" ? step : nest(step, prefix.length),
      index === links.length ? tail : NOTHING,
    );
  });
  const steps = withComments(operands, docs);
  if (steps.length > docs.length) return forceUnfit(joined(steps, line));
  const marked = (doc: Doc, link: Binary): Doc => (link === chain ? doc : withMarks(doc, link));
  const doc =
    associativity === "left"
      ? steps.reduce((left, right, index) => marked(glue(left, right), links[index - 1]))
      : joined(steps, glue);
  return brokenIf(chain.hasNewline, doc);
}

export function binaryDoc(code: Binary, outer: Style, tail: Doc): Doc {
  const style = outer.hang === 2 ? outer : { ...outer, hang: 2 };
  if (isChain(code)) return chainDoc(code, outer, style, tail);
  const { operator } = code;
  const { breaking, hugs: letsHug = false } = styleOf(operator);
  const repeats = code.right.kind === "binary" && code.right.operator === operator && !code.right.isEnclosed;
  const left = layout(code.left, style);
  const right = layout(code.right, repeats ? { ...style, hang: 0 } : style);
  const sign = (spelled: string): Doc => style.paint(spelled, "operator");
  if (breaking !== "trailing")
    return concat(
      group(left),
      sign(breaking === "tight" ? operator : ` ${operator} `),
      group(cons(group(right), tail)),
    );
  const rest = code.hasNewline
    ? group(forceUnfit(nest(cons(softBreak(), group(right)), outer.hang, ON_BREAK)))
    : hanging(right, outer.hang, letsHug && hugs(code.right));
  return concat(group(left), sign(` ${operator}`), group(cons(rest, tail)));
}

import {
  type Doc,
  NOTHING,
  ON_BREAK,
  softBreak,
  text,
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
import type { Code, CodeOf } from "../tree";
import { type Style, layout } from ".";
import { hadOwnLines, withComments } from "./rows";
import { brokenIf, hanging, hugs, joined, withMarks } from "./shapes";

/** Without the space it could read as `&&` or as `&1`. */
const captured = (code: Code, style: Style, tail?: Doc): Doc =>
  cons(/^[&\d]/.test(leadingText(code)) ? "& " : "&", layout(code, style, tail));

export function unaryDoc({ operator, operand }: CodeOf<"unary">, style: Style, tail: Doc): Doc {
  if (operand.kind === "call" && operand.callee.kind === "attribute")
    return cons("@", layout(operand, style, tail));
  if (operator !== "&")
    return cons(
      style.paint(operator === "not" ? "not " : operator, "operator"),
      layout(operand, style, tail),
    );
  return captured(operand, style, tail);
}

export const functionDoc = ({ receiver, name }: CodeOf<"function">, style: Style, tail: Doc): Doc =>
  concat(receiver ? cons(captured(receiver, style), ".") : "&", text(name), tail);

const operandDoc = (code: Code, style: Style, hang = 2): Doc => layout(code, style, NOTHING, hang);

export function steppedRangeDoc(
  { items: [first, last, step] }: CodeOf<"stepped range">,
  style: Style,
  tail: Doc,
): Doc {
  const sign = (operator: string): Doc => style.paint(operator, "operator");
  return concat(
    group(operandDoc(first, style)),
    sign(".."),
    group(operandDoc(last, style)),
    sign("//"),
    group(cons(group(operandDoc(step, style)), tail)),
  );
}

/** Steps that are all on one line, or each on its own with its operator in front. */
function chainDoc(chain: Binary, style: Style, tail: Doc): Doc {
  const { links, operands } = stepsOf(chain);
  const { breaking, associativity } = styleOf(chain.operator);
  const docs = operands.map((operand, index) => {
    const doc = operandDoc(operand, style);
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

export function binaryDoc(code: Binary, style: Style, tail: Doc, hang: number): Doc {
  if (isChain(code)) return chainDoc(code, style, tail);
  const { operator } = code;
  const { breaking, hugs: letsHug = false } = styleOf(operator);
  const repeats = code.right.kind === "binary" && code.right.operator === operator && !code.right.isEnclosed;
  const left = operandDoc(code.left, style);
  const right = operandDoc(code.right, style, repeats ? 0 : 2);
  const sign = (spelled: string): Doc => style.paint(spelled, "operator");
  if (breaking !== "trailing")
    return concat(
      group(left),
      sign(breaking === "tight" ? operator : ` ${operator} `),
      group(cons(group(right), tail)),
    );
  const below = nest(cons(softBreak(), group(right)), hang, ON_BREAK);
  const rest = code.hasNewline ? group(forceUnfit(below)) : hanging(right, hang, letsHug && hugs(code.right));
  return concat(group(left), sign(` ${operator}`), group(cons(rest, tail)));
}

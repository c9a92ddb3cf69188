import { classifyName } from "../../syntax/names";
import { infixOperator, unaryPrecedence } from "../../syntax/operators";
import { type Doc, concat, cons, forceUnfit, glue, group, line, nest, text } from "../algebra";
import { remoteName } from "../escape";
import { attributeDoc, receiverDoc } from "./calls";
import { flatText, hadOwnLines, hanging, inParens, joined, onePerLine, withMarks } from "./pieces";
import { type Context, type Printer, isBareArgument } from "./printer";
import type { Code, CodeOf } from "./tree";

const words = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** A chain of these breaks before each operator: the first lean left, the second right. */
const PIPES = words("|> ~>> <<~ ~> <~ <~> <|>");
const ALTERNATIVES = words("| when");
const UNSPACED = words(".. //");
const UNBREAKABLE = new Set(["\\\\", "in", "not in"]);

/** Their right side may open on the same line and break inside its own brackets. */
const HUGGING = words("<- == != =~ === !== = :: < > <= >=");
const LOGICAL = words("|| ||| or && &&& and");
/** Few readers know how tightly these bind, so other operations inside them get parentheses. */
const OBSCURE = new Set([...PIPES, ...words("<<< >>> in ^^^ // ++ -- +++ --- <> .."), "not in"]);

type Binary = CodeOf<"binary">;

const isArgumentNumber = (code: Code): boolean =>
  code.kind === "unary" && code.operator === "&" && typeof code.operand.source === "number";

const isAttributeRead = (code: Code): boolean =>
  code.kind === "unary" &&
  code.operator === "@" &&
  code.operand.kind === "variable" &&
  classifyName(code.operand.name) === "identifier";

export const isOperation = (code: Code): boolean =>
  code.kind === "binary" ||
  code.kind === "stepped range" ||
  (code.kind === "unary" && !isArgumentNumber(code) && !isAttributeRead(code));

/** `not(a in b)`, as the operation that it is written as. */
function asNotIn(code: Code): Binary | undefined {
  if (code.kind !== "unary" || code.operator !== "not") return undefined;
  const { operand } = code;
  return operand.kind === "binary" && operand.operator === "in"
    ? { ...code, kind: "binary", operator: "not in", left: operand.left, right: operand.right }
    : undefined;
}

export const isBinaryOperation = (code: Code, { options }: Printer): boolean =>
  code.kind === "binary" ||
  code.kind === "stepped range" ||
  (!options.quirks && (isLoose(code) || asNotIn(code) !== undefined));

/** A prefix operator that takes in all that follows it. */
const isLoose = (code: Code): boolean =>
  code.kind === "unary" && ["&", "..."].includes(code.operator) && !isArgumentNumber(code);

/** An operand is one of several things in its place. */
const operandContext = (context: Context, otherwise: Context): Context =>
  isBareArgument(context) ? "bare argument" : context.endsWith("argument") ? "argument" : otherwise;

/** `name/2` or `Module.name/2` after an `&`. */
function namedFunction(printer: Printer, code: Code): Doc | undefined {
  if (code.kind !== "binary" || code.operator !== "/" || code.right.kind !== "number") return undefined;
  const { left, right } = code;
  const withArity = (name: Doc): Doc =>
    withMarks(concat(withMarks(name, left), "/", printer.doc(right, "operand")), code);
  if (left.kind === "variable") return withArity(text(left.name));
  if (left.kind !== "call" || left.callee.kind !== "remote" || left.args.length + left.sections.length > 0)
    return undefined;
  return withArity(
    concat(nest(receiverDoc(printer, left.callee.receiver), 1), text(`.${remoteName(left.callee.name)}`)),
  );
}

function captureDoc(printer: Printer, operand: Code, context: Context): Doc {
  if (operand.kind === "number" && (printer.options.quirks || typeof operand.source === "number"))
    return cons("&", printer.doc(operand, context));
  const doc = namedFunction(printer, operand) ?? printer.operand(operand, context);
  return cons(/^[&\d]/.test(flatText(doc)) ? "& " : "&", doc);
}

export function unaryDoc(printer: Printer, code: CodeOf<"unary">, context: Context): Doc {
  const { operator, operand } = code;
  const notIn = asNotIn(code);
  if (notIn) return binaryDoc(printer, notIn, context, printer.operandIndent);
  if (operator === "&") return captureDoc(printer, operand, context);
  if (operator === "@") {
    if (operand.kind === "alias" && operand.path.includes("."))
      return cons("@", inParens(printer.doc(operand, context)));
    const attribute = attributeDoc(printer, operand, context);
    if (attribute) return attribute;
  }
  return prefixedDoc(printer, code, context);
}

/** Whether an operand would not read as one after this prefix operator. */
function isMisreadAfter(operator: string, operand: Code): boolean {
  if (operand.kind === "number") return /^[-+]$/.test(operator) && flatText(operand.doc).startsWith("-");
  if (operand.kind === "call")
    return operand.sections.length > 0 || (operator === "@" && operand.callee.kind !== "local");
  return (operator === "@" && operand.kind === "access") || asNotIn(operand) !== undefined;
}

function prefixedDoc(printer: Printer, { operator, operand }: CodeOf<"unary">, context: Context): Doc {
  const doc = printer.doc(operand, operandContext(context, "operand"));
  const repeats =
    operand.kind === "unary" && operand.operator === operator && (operator === "!" || operator === "not");
  const needsParens =
    (isOperation(operand) && !repeats) || (!printer.options.quirks && isMisreadAfter(operator, operand));
  return cons(operator === "not" ? "not " : operator, needsParens ? inParens(doc) : doc);
}

type Side = "left" | "right";

function needsParens(operator: string, parent: string, side: Side): boolean {
  const [inner, outer] = [infixOperator(operator)!, infixOperator(parent)!];
  return (
    (OBSCURE.has(parent) && !UNSPACED.has(operator)) ||
    (LOGICAL.has(operator) && LOGICAL.has(parent)) ||
    outer.precedence > inner.precedence ||
    (outer.precedence === inner.precedence && outer.associativity !== side)
  );
}

function operandDoc(printer: Printer, code: Code, parent: string, side: Side, context: Context): Doc {
  const { quirks } = printer.options;
  const { associativity, precedence } = infixOperator(parent)!;
  const inner = operandContext(context, side === "left" ? "argument" : "operand");
  const operation = code.kind === "binary" ? code : quirks ? undefined : asNotIn(code);
  if (!operation) {
    if (
      side === "left" &&
      parent.endsWith("in") &&
      code.kind === "unary" &&
      ["not", "!"].includes(code.operator)
    )
      return inParens(withMarks(prefixedDoc(printer, code, inner), code));
    const doc = printer.doc(code, inner);
    const isCapture =
      code.kind === "unary" &&
      code.operator === "&" &&
      !isArgumentNumber(code) &&
      (side === "left" || (associativity === "left" && precedence > unaryPrecedence("&")!));
    const isMisread =
      code.kind === "stepped range" ? precedence >= infixOperator("//")!.precedence : isLoose(code);
    return isCapture || (!quirks && isMisread) ? inParens(doc) : doc;
  }
  // `a -- b -- c` groups to the right, which surprises.
  const continues = operation.operator === parent && associativity === side && !parent.startsWith("--");
  const doc = withMarks(binaryDoc(printer, operation, inner, continues && side === "right" ? 0 : 2), code);
  return !continues && needsParens(operation.operator, parent, side) ? inParens(doc) : doc;
}

export function steppedRangeDoc(printer: Printer, items: readonly Code[], context: Context): Doc {
  // A do-block would end the range before its step.
  const isCutShort =
    !printer.options.quirks &&
    items[1].kind === "call" &&
    items[1].sections.length > 0 &&
    !isBareArgument(context);
  const [first, last, step] = items.map((item, index) =>
    group(
      operandDoc(
        printer,
        item,
        "..",
        index === 0 ? "left" : "right",
        index === 1 ? operandContext(context, "argument") : context,
      ),
    ),
  );
  return concat(first, "..", isCutShort ? inParens(last) : last, "//", step);
}

interface Link {
  readonly source: Code["source"];
  readonly code: Code;
  readonly side: Side;
  /** Empty for the first of a chain. */
  readonly operator: string;
}

function pipeLinks(last: Binary): Link[] {
  const links: Link[] = [];
  let rest: Code = last;
  // A marked part stays whole, so that its range can be told.
  while (rest.kind === "binary" && PIPES.has(rest.operator) && (rest === last || rest.marks.length === 0)) {
    links.push({ source: rest.right.source, code: rest.right, side: "right", operator: rest.operator });
    rest = rest.left;
  }
  return [{ source: rest.source, code: rest, side: "left", operator: "" }, ...links.reverse()];
}

function alternativeLinks(first: Binary): Link[] {
  const links: Link[] = [];
  let rest: Code = first;
  for (; rest.kind === "binary" && rest.operator === first.operator; rest = rest.right)
    links.push({
      source: rest.left.source,
      code: rest.left,
      side: "left",
      operator: links.length > 0 ? first.operator : "",
    });
  return [...links, { source: rest.source, code: rest, side: "right", operator: first.operator }];
}

function chainDoc(printer: Printer, code: Binary, context: Context): Doc {
  const isPipe = PIPES.has(code.operator);
  const links = isPipe ? pipeLinks(code) : alternativeLinks(code);
  const linkDoc = (link: Link): { doc: Doc } => {
    const doc = operandDoc(printer, link.code, code.operator, link.side, context);
    if (link.operator === "") return { doc };
    const isTall = link.code.kind === "keywords" && hadOwnLines(link.code.items);
    const body = isPipe ? doc : nest(isTall ? forceUnfit(doc) : doc, link.operator.length + 1);
    return { doc: cons(`${link.operator} `, body) };
  };
  const printed = context === "sole bare argument" ? [linkDoc(links.shift()!)] : [];
  const within = {
    line: (isPipe ? links[0].code.line : code.left.line) ?? code.line,
    closingLine: isPipe ? code.line : links.at(-1)!.code.line,
  };
  const { docs, hasComments } = printer.comments.interleave(links, within, linkDoc, printed);
  const doc = hasComments || printer.hasNewline(code) ? onePerLine(docs) : joined(docs, glue);
  return code.right.kind === "keywords" && /^(bare )?argument$/.test(context) ? inParens(doc) : doc;
}

export function binaryDoc(printer: Printer, code: Binary, context: Context, indent: number): Doc {
  const { operator } = code;
  if (PIPES.has(operator) || ALTERNATIVES.has(operator)) return chainDoc(printer, code, context);
  const left = operandDoc(printer, code.left, operator, "left", context);
  const right = operandDoc(printer, code.right, operator, "right", context);
  if (UNSPACED.has(operator)) return concat(group(left), operator, group(right));
  if (UNBREAKABLE.has(operator)) return concat(group(left), ` ${operator} `, group(right));
  if (printer.hasNewline(code))
    return forceUnfit(cons(group(left), nest(line(` ${operator}`, group(right)), indent)));
  return hanging(left, ` ${operator}`, right, indent, HUGGING.has(operator) && printer.hugs(code.right));
}

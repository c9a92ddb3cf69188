import { classifyName } from "../../syntax/names";
import {
  CURSOR,
  DISABLED,
  type Doc,
  INHERIT,
  LINE,
  NOTHING,
  ON_BREAK,
  concat,
  cons,
  forceUnfit,
  group,
  line,
  nest,
  nextBreakFits,
  softBreak,
  text,
} from "../algebra";
import { remoteName } from "../escape";
import { sectionsDoc } from "./blocks";
import { type ItemsLayout, itemsDoc, listDoc } from "./containers";
import { hadOwnLines, inParens, ungrouped, withMarks } from "./pieces";
import { type Context, type Printer, isBareArgument } from "./printer";
import { type Code, type CodeOf, isKeywordList } from "./tree";

type Call = CodeOf<"call">;

/** When a call's arguments go without parentheses. */
type Bareness = "never" | "before a block" | "where possible";

const isModule = (code: Code): boolean =>
  code.kind === "alias" || code.kind === "atom" || (code.kind === "variable" && code.name === "__MODULE__");

/** What stands before a dot or a bracket. */
export function receiverDoc(printer: Printer, code: Code): Doc {
  const doc = printer.operand(code, "bare argument");
  return code.kind === "fn" ? inParens(doc) : doc;
}

export function accessDoc(printer: Printer, code: CodeOf<"access">): Doc {
  const { base, key } = code;
  return cons(
    receiverDoc(printer, base),
    listDoc(printer, key.kind === "keywords" ? key.items : [key], code),
  );
}

interface Arguments {
  readonly positional: readonly Code[];
  /** The last argument, if its pairs are written without brackets. */
  readonly keywords?: CodeOf<"list" | "keywords">;
}

function splitKeywords(printer: Printer, { args }: Call, isBare: boolean, dropsBrackets: boolean): Arguments {
  const last = args.at(-1);
  if (!last || !isKeywordList(last)) return { positional: args };
  const holdsComment = isBare && printer.comments.anyBetween(last.line, last.items[0].line);
  if (last.kind === "list" && (!dropsBrackets || holdsComment)) return { positional: args };
  return { positional: args.slice(0, -1), keywords: last };
}

/** The arguments, and then `suffix`. */
function argumentsDoc(
  printer: Printer,
  call: Call,
  { positional, keywords }: Arguments,
  isBare: boolean,
  suffix: Doc,
): Doc {
  const pairs = keywords?.items ?? [];
  const all = [...positional, ...pairs];
  const isSole = all.length === 1 && !keywords;
  const context: Context = `${isSole ? "sole " : ""}${isBare ? "bare " : ""}argument`;
  const wasBroken = all.length > 1 && printer.hasNewline(call);
  const joinFor = (...groups: (readonly Code[])[]): "line" | "break" =>
    wasBroken || groups.some(hadOwnLines) ? "line" : "break";
  const print = (
    items: readonly Code[],
    layout: Omit<ItemsLayout, "within">,
    closingLine = call.closingLine,
  ): Doc =>
    itemsDoc(printer, items, { ...layout, within: { line: call.line, closingLine } }, (item) =>
      printer.doc(item, context),
    ).doc;
  const open = cons("(", nest(softBreak(""), 2, ON_BREAK));
  const indented = (doc: Doc): Doc => nest(doc, 2, ON_BREAK);

  const hasGenerator = all.some((arg) => arg.kind === "binary" && arg.operator === "<-");
  if (keywords && positional.length > 0 && !hasGenerator) {
    // The keywords may move to lines of their own while the arguments before them stay.
    const head = print(positional, { join: joinFor(positional), last: "comma", isBare }, 0);
    const join = joinFor(pairs, all);
    const tail = cons(join === "line" ? LINE : softBreak(), withMarks(print(pairs, { join }), keywords));
    const hugging = (doc: Doc): Doc => nextBreakFits(group(doc, INHERIT));
    const doc = isBare
      ? cons(nest(cons(" ", nest(cons(head, hugging(tail)), CURSOR, ON_BREAK)), 2), suffix)
      : concat(open, indented(head), hugging(concat(indented(tail), softBreak(""), ")", suffix)));
    return nextBreakFits(group(doc), DISABLED);
  }

  const join = joinFor(all);
  const hugs = join === "break" && !keywords && all.length > 0 && printer.hugs(all.at(-1)!);
  // A lone argument breaks together with the call.
  const items = ungrouped(print(all, { join, last: hugs ? "hug" : undefined, isBare }));
  const inner = keywords && positional.length === 0 ? withMarks(items, keywords) : items;
  const doc = isBare
    ? group(concat(" ", nest(inner, CURSOR, ON_BREAK), suffix))
    : group(
        items === NOTHING ? cons("()", suffix) : concat(open, indented(inner), softBreak(""), ")", suffix),
      );
  return hugs ? nextBreakFits(doc, DISABLED) : doc;
}

function applied(
  printer: Printer,
  head: Doc,
  call: Call,
  context: Context,
  bareness: Bareness,
  dropsBrackets = true,
): Doc {
  const withArguments = (isBare: boolean, suffix: Doc): Doc =>
    argumentsDoc(printer, call, splitKeywords(printer, call, isBare, dropsBrackets), isBare, suffix);
  if (call.sections.length === 0) {
    const isBare = bareness === "where possible" && context !== "argument" && context !== "bare argument";
    return cons(head, withArguments(isBare && call.args.length > 0, NOTHING));
  }
  const needsParens =
    !printer.options.quirks && (call.callee.kind === "computed" || call.callee.kind === "anonymous");
  const opening =
    call.args.length === 0 ? `${needsParens ? "()" : ""} do` : withArguments(bareness !== "never", " do");
  const doc = cons(head, forceUnfit(line(cons(opening, sectionsDoc(printer, call.sections)), "end")));
  // The block would go to the call that this one is an argument of.
  return isBareArgument(context) ? inParens(doc) : doc;
}

/** `@name value`; `undefined` if `operand` is no such thing. */
export function attributeDoc(printer: Printer, operand: Code, context: Context): Doc | undefined {
  if (operand.kind !== "call" || operand.callee.kind !== "local") return undefined;
  const { name } = operand.callee;
  if (operand.args.length + Math.sign(operand.sections.length) !== 1 || classifyName(name) !== "identifier")
    return undefined;
  return withMarks(applied(printer, text(`@${name}`), operand, context, "where possible", false), operand);
}

export function callDoc(printer: Printer, call: Call, context: Context): Doc {
  const { callee, args, sections, hasParens } = call;
  switch (callee.kind) {
    case "local": {
      const isKnownBare = printer.options.keepsParensOff(
        callee.name,
        args.length + Math.sign(sections.length),
      );
      const bareness = hasParens ? "never" : isKnownBare ? "where possible" : "before a block";
      return applied(printer, text(callee.name), call, context, bareness);
    }
    case "remote": {
      const head = concat(receiverDoc(printer, callee.receiver), ".", text(remoteName(callee.name)));
      const isField =
        args.length + sections.length === 0 &&
        !hasParens &&
        !(printer.options.quirks && isModule(callee.receiver));
      return isField ? head : applied(printer, head, call, context, "before a block");
    }
    case "anonymous":
      return applied(
        printer,
        cons(receiverDoc(printer, callee.receiver), "."),
        call,
        context,
        printer.options.quirks ? "before a block" : "never",
      );
    case "computed":
      return applied(printer, printer.doc(callee.receiver, "bare argument"), call, context, "never");
  }
}

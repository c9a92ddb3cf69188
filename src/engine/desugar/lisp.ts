import { aliasText, asCall, asVariable, classifyAtom, keyText, literalText } from "../syntax";
import { Atom, type Term, Tuple, isList, keywordEntries, unroll } from "../term";

/** Below this depth a subtree is left out, since a long chain of operators is as deep as it is long. */
const MAX_DEPTH = 200;

/** Text, or items between brackets. `width` is its length on one line. */
type Form =
  | string
  | {
      readonly open: string;
      readonly items: readonly Form[];
      readonly close: string;
      readonly width: number;
    };

const widthOf = (form: Form): number => (typeof form === "string" ? form.length : form.width);

function group(open: string, items: readonly Form[], close: string): Form {
  const inside = items.reduce((sum, item) => sum + widthOf(item), Math.max(items.length - 1, 0));
  return { open, items, close, width: open.length + inside + close.length };
}

function formOf(term: Term, depth: number): Form {
  if (depth > MAX_DEPTH) return "…";
  const inner = (item: Term): Form => formOf(item, depth + 1);
  const name = asVariable(term)?.name.name ?? aliasText(term) ?? literalText(term);
  if (name !== undefined) return name;
  const call = asCall(term);
  if (call)
    return group(
      "(",
      [call.head instanceof Atom ? symbol(call.head) : inner(call.head), ...call.args.map(inner)],
      ")",
    );
  if (term instanceof Tuple) return group("{", term.items.map(inner), "}");
  if (!isList(term)) return "…";
  const pairs = keywordEntries(term)?.map(([key, value]) => group(`${keyText(key)} `, [inner(value)], ""));
  return group("[", pairs ?? unroll(term).items.map(inner), "]");
}

const symbol = (head: Atom): string =>
  classifyAtom(head.name) === "quoted" && /\s/.test(head.name) ? literalText(head)! : head.name;

const flat = (form: Form): string =>
  typeof form === "string" ? form : form.open + form.items.map(flat).join(" ") + form.close;

/** `closers` is how many brackets follow on the last line. */
function layout(form: Form, column: number, closers: number, width: number): string {
  if (typeof form === "string" || column + form.width + closers <= width) return flat(form);
  const { open, items, close } = form;
  const lines = (forms: readonly Form[], indent: number, after = closers + close.length): string =>
    forms
      .map((item, index) => layout(item, indent, index === forms.length - 1 ? after : 0, width))
      .join(`\n${" ".repeat(indent)}`);
  const [head, ...args] = items;
  // The value of a keyword.
  if (close === "")
    return typeof head === "string"
      ? flat(form)
      : `${open.trimEnd()}\n${" ".repeat(column + 1)}${lines(items, column + 1)}`;
  if (open !== "(" || args.length === 0) return open + lines(items, column + 1) + close;
  const below = `\n${" ".repeat(column + 2)}`;
  if (typeof head !== "string") return `(${lines([head], column + 1, 0)}${below}${lines(args, column + 2)})`;
  // An operator's operands line up after it.
  if (!/^\w/.test(head)) return `(${head} ${lines(args, column + head.length + 2)})`;
  const isFirstBeside =
    head !== "__block__" && args.length > 1 && column + head.length + 2 + widthOf(args[0]) <= width;
  return `(${head}${isFirstBeside ? ` ${flat(args.shift()!)}` : ""}${below}${lines(args, column + 2)})`;
}

/** A tree as an S-expression: `{head, meta, args}` is `(head arg ...)`. Lists and pairs keep their brackets. */
export const lisp = (ast: Term, width = 60): string => layout(formOf(ast, 0), 0, 0, width);

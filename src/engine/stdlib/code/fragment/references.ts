// What the end of a line refers to, read backwards: a name or an operator, with what qualifies it.

import { isOperator } from "../../../syntax";
import { type Term, atom, charlist, tuple } from "../../../term";

/** One of the contexts of `Code.Fragment`. As a term it is `{kind, inside, name}`, less what it lacks. */
export interface Context {
  readonly kind: string;
  readonly inside?: Context;
  readonly name?: string;
  /** Where it starts in the line. A dot after any other expression does not know. */
  readonly start?: number;
}

export const NONE: Context = { kind: "none" };
export const EXPRESSION: Context = { kind: "expr" };

export function contextTerm({ kind, inside, name }: Context): Term {
  if (kind === "struct" && inside?.kind === "alias" && !inside.inside)
    return contextTerm({ kind, name: inside.name });
  const fields = [...(inside ? [contextTerm(inside)] : []), ...(name === undefined ? [] : [charlist(name)])];
  return fields.length === 0 ? atom(kind) : tuple(atom(kind), ...fields);
}

/** Gives what a pattern matches at the end of a text, without reading the text from its start. */
export function tailReader(pattern: RegExp): (text: string) => string {
  const backwards = new RegExp(`(?<=(${pattern.source}))`, "uy");
  return (text) => {
    backwards.lastIndex = text.length;
    return backwards.exec(text)?.[1] ?? "";
  };
}

export const WORD = /[\p{L}\p{N}\p{M}_@]+[?!]?/u;
export const SYMBOLS = /[\\<>+*/:=|&~^!.-]+/;
const lastWord = tailReader(WORD);
const lastSymbols = tailReader(SYMBOLS);

const IDENTIFIER = /^(?![\p{Lu}\p{Lt}])[\p{L}_][^@]*$/u;
const ALIAS = /^[A-Z]\w*[?!]?$/;

export const isWordOperator = (name: string): boolean => ["and", "or", "not", "in", "when"].includes(name);

/** The text before a dot that ends `text`, if one does. */
export function beforeDot(text: string): string | undefined {
  const trimmed = text.trimEnd();
  return /(?<!\.)\.$/.test(trimmed.slice(-2)) ? trimmed.slice(0, -1).trimEnd() : undefined;
}

function maybeStruct(before: string, inside: Context): Context {
  const trimmed = before.trimEnd();
  return trimmed.endsWith("%") ? { kind: "struct", inside, start: trimmed.length - 1 } : inside;
}

/** `receiver.name` */
export function dotAfter(receiver: string, name: string): Context {
  if (receiver.endsWith(")")) return { kind: "dot", inside: EXPRESSION, name };
  const left = nameEnding(receiver);
  const { kind, inside, start } = left;
  if (kind === "struct") return { ...left, inside: { kind: "dot", inside, name } };
  if (kind === "local_or_var") return { kind: "dot", inside: { ...left, kind: "var" }, name, start };
  const isReceiver = ["alias", "dot", "module_attribute", "unquoted_atom"].includes(kind) && left.name !== "";
  return isReceiver ? { kind: "dot", inside: left, name, start } : NONE;
}

function withSegment(left: Context, name: string): Context {
  const { kind, inside, start } = left;
  if (kind === "alias") return { ...left, name: `${left.name}.${name}` };
  if (kind === "local_or_var" || kind === "module_attribute")
    return { kind: "alias", inside: left, name, start };
  const longer = kind === "struct" ? withSegment(inside!, name) : NONE;
  return longer === NONE ? NONE : { ...left, inside: longer };
}

/** The context of the name that a text ends in; `NONE` if it ends in none. */
export function nameEnding(text: string): Context {
  const name = lastWord(text);
  const start = text.length - name.length;
  const before = text.slice(0, start);
  const mark = before.slice(-2);
  if (name === "" || mark.endsWith("?")) return NONE;
  if (/(?<!:):$/.test(mark))
    return /^[\p{L}_]/u.test(name) ? { kind: "unquoted_atom", name, start: start - 1 } : NONE;
  if (name === "@") return { kind: "module_attribute", name: "", start };
  if (name[0] === "@")
    return IDENTIFIER.test(name.slice(1))
      ? maybeStruct(before, { kind: "module_attribute", name: name.slice(1), start })
      : NONE;
  if (mark.endsWith("&") && /^\d+$/.test(name))
    return { kind: "capture_arg", name: `&${name}`, start: start - 1 };
  if (/(?<![=<])~$/.test(mark) && /^[a-zA-Z]$/.test(name)) return { kind: "sigil", name, start: start - 1 };
  const receiver = beforeDot(before);
  if (ALIAS.test(name))
    return receiver === undefined
      ? maybeStruct(before, { kind: "alias", name, start })
      : withSegment(nameEnding(receiver), name);
  if (!IDENTIFIER.test(name)) return NONE;
  if (receiver !== undefined) return dotAfter(receiver, name);
  const variable = { kind: "local_or_var", name, start };
  // Elixir sees a struct in `%name` only at the start of a line.
  return before === "%" ? maybeStruct(before, variable) : variable;
}

const isSymbolOperator = (name: string): boolean =>
  name !== "." && (isOperator(name, 1) || isOperator(name, 2) || name === "//");

/** As `nameEnding`, for an operator. */
function operatorEnding(text: string, symbols: string): Context {
  const start = text.length - symbols.length;
  const before = text.slice(0, start);
  const [mark, rest] = [symbols[0], symbols.slice(1)];
  if (mark === ":" && isSymbolOperator(rest)) return { kind: "unquoted_atom", name: rest, start };
  if (mark === "." && rest[0] !== "." && isSymbolOperator(rest)) return dotAfter(before.trimEnd(), rest);
  if (!isSymbolOperator(symbols)) return NONE;
  const receiver = beforeDot(before);
  return receiver === undefined ? { kind: "operator", name: symbols, start } : dotAfter(receiver, symbols);
}

/** The context of the name or operator that a text ends in. */
export function referenceEnding(text: string): Context {
  const symbols = lastSymbols(text);
  return symbols === "" || lastWord(text) !== "" ? nameEnding(text) : operatorEnding(text, symbols);
}

const AFTER_VALUE = /[)\]}"']$|>>$/;

/** Whether a text ends in a value that takes no arguments, so that an operator or a word like `do` is next. */
export function endsInValue(text: string): boolean {
  if (AFTER_VALUE.test(text.slice(-2)) && !/[>~]>>$/.test(text.slice(-3))) return true;
  const { kind, name } = nameEnding(text);
  if (kind === "local_or_var") return ["nil", "true", "false"].includes(name!);
  return kind === "none"
    ? /^\d/.test(lastWord(text))
    : ["alias", "struct", "unquoted_atom", "capture_arg"].includes(kind);
}

/** Whether a reference is a plain name with a space between it and a value before it. */
export function followsValue(text: string, { kind, start }: Context): boolean {
  const before = text.slice(0, start);
  return kind === "local_or_var" && before !== before.trimEnd() && endsInValue(before.trimEnd());
}

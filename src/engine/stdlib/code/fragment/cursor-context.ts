// What may be typed next, at the end of a line.

import {
  type Context,
  EXPRESSION,
  NONE,
  beforeDot,
  dotAfter,
  endsInValue,
  followsValue,
  isWordOperator,
  nameEnding,
  referenceEnding,
} from "./references";

const STARTS_EXPRESSION = /(?:^|[[{,;]|[=-]>|(?<!<)<<)$/;

/** A reference with a space or a parenthesis (`call`) or a slash (`arity`) after it. */
function usedAs(text: string, use: "call" | "arity"): Context {
  const found = referenceEnding(text);
  const { kind, name } = found;
  if (followsValue(text, found) && !isWordOperator(name!)) return NONE;
  if (kind === "local_or_var")
    return { kind: `${isWordOperator(name!) ? "operator" : "local"}_${use}`, name };
  return kind === "dot" || kind === "operator" ? { ...found, kind: `${kind}_${use}` } : NONE;
}

function afterParenthesis(text: string): Context {
  const callee = beforeDot(text);
  if (callee === undefined) return usedAs(text.trimEnd(), "call");
  const { kind, name } = nameEnding(callee);
  if (kind !== "local_or_var" && kind !== "module_attribute") return NONE;
  return { kind: "anonymous_call", inside: { kind: kind === "local_or_var" ? "var" : kind, name } };
}

function afterSlash(text: string): Context {
  const named = usedAs(text.trimEnd(), "arity");
  return named !== NONE || referenceEnding(text).kind === "sigil" ? named : { kind: "operator", name: "/" };
}

export function cursorContext(line: string): Context {
  const text = line.trimEnd();
  const hasSpace = text !== line;
  const tail = text.slice(-3);
  const receiver = beforeDot(text);
  if (STARTS_EXPRESSION.test(tail)) return EXPRESSION;
  if (receiver !== undefined) return dotAfter(receiver, "");
  if (/(?<!:):$/.test(tail)) return hasSpace ? EXPRESSION : { kind: "unquoted_atom", name: "" };
  if (tail.endsWith("%")) return { kind: "struct", name: "" };
  if (tail.endsWith("(")) return afterParenthesis(text.slice(0, -1));
  if (tail.endsWith("/")) return afterSlash(text.slice(0, -1));
  if (hasSpace)
    return endsInValue(text) ? { kind: "block_keyword_or_binary_operator", name: "" } : usedAs(text, "call");
  if (/(?<![=<~])~$/.test(tail)) return { kind: "sigil", name: "" };
  const found = referenceEnding(text);
  return followsValue(text, found) ? { kind: "block_keyword_or_binary_operator", name: found.name } : found;
}

import { atom } from "../../term";
import { reject } from "../failure";
import { infixOperator } from "../operators";
import { closeDelimiter, openDelimiter } from "./delimiters";
import { scanComment } from "./lines";
import { type Scanner, isDigit } from "./scanner";
import { rejectStray } from "./stray";
import { scanQuotedAtom, scanQuotedName } from "./strings";
import { warnOfLongOperator } from "./warnings";
import { classifyIdentifier, scanNamedAtom } from "./words";

const THREE = String.raw`~~~|===|!==|&&&|\|\|\||<<<|>>>|<<~|~>>|<~>|<\|>|\^\^\^|\+\+\+|---`;
const TWO = String.raw`==|=~|!=|<=|>=|&&|\|\||\|>|~>|<~|<-|\\\\|\+\+|--|<>|\*\*`;
const ONE = "[@!^&+*/<>=|-]";
const sticky = (...choices: string[]): RegExp => new RegExp(choices.join("|"), "y");

const SYMBOL = sticky(THREE, String.raw`\.\.\.?|<<|>>|//|=>|->|::`, TWO, ONE, String.raw`\.`);
const ATOM = sticky(String.raw`<<>>|%\{\}|%|\{\}|\.\.//|\.\.?\.?|->|::`, THREE, TWO, ONE);
const AFTER_DOT = sticky(THREE, "::", TWO, ONE);
const SPECIAL_KEY = /(?:<<>>|%\{\}|%|\{\}|\.\.\/\/|\.)(?=:[ \t\r\n])/y;
const CONFLICT_MARKER = /<<<<<<<[^\r\n]*/y;

/** Scans a key such as `%{}:`, if one starts here. */
export function scanSpecialKey(scanner: Scanner): boolean {
  const name = scanner.match(SPECIAL_KEY);
  if (name) scanner.add("key", name, name.length + 1);
  return name !== undefined;
}

export function scanColon(scanner: Scanner): void {
  const next = scanner.source[scanner.position + 1];
  if (next === '"' || next === "'") return scanner.read(scanQuotedAtom(scanner));
  const name = scanner.match(ATOM, scanner.position + 1);
  if (name === "::")
    scanner.warn(
      scanner.place(3),
      'atom ::: must be written between quotes, as in :"::", to avoid ambiguity',
      "Three colons could also be the operator :: and the start of an atom.",
    );
  if (name) scanner.add("literal", name, name.length + 1).value = atom(name);
  else if (next === ":") scanOperator(scanner);
  else scanNamedAtom(scanner);
}

export function scanPercent(scanner: Scanner): void {
  if (scanSpecialKey(scanner)) return;
  const next = scanner.source[scanner.position + 1];
  if (next === "(" || next === "[")
    reject(scanner.place(2), "expected %{ to define a map, got: ", { token: `%${next}` });
  scanner.add(next === "{" ? "%{}" : "%", "%");
}

export function scanOperator(scanner: Scanner): void {
  const { source, position } = scanner;
  const text = scanner.match(SYMBOL) ?? rejectStray(scanner);
  if ((text === "<<" || text === "." || text === "..") && scanSpecialKey(scanner)) return;
  if (text === "<<") return openDelimiter(scanner, text);
  if (text === ">>") return closeDelimiter(scanner, text);
  if (text === ".") return scanDot(scanner);
  if (text === "<<<" && scanner.column === 1) checkConflictMarker(scanner);
  const end = position + text.length;
  const next = scanner.afterGap(end);
  if (text !== "::" && text !== "=>" && text !== "//" && scanner.endsKey(end))
    scanner.add("key", text, text.length + 1);
  else if (text === ".." && source.startsWith("//", end)) {
    if (source[scanner.afterBlanks(end + 2)] !== "/") rejectStray(scanner);
    scanner.add("identifier", "..//");
  } else if (text === "=>") scanner.addContinuing(text, text);
  else if (text === "&" && isDigit(source.charCodeAt(end))) scanner.add("capture argument", text);
  // An operator before a slash is a function's name, as in `&+/2`.
  else if (
    text !== "//" &&
    source[next] === "/" &&
    (text !== "&" || source[scanner.afterBlanks(next + 1)] !== "/")
  )
    scanner.add("identifier", text);
  else if (text === "->") scanner.addContinuing(text, text);
  else addOperator(scanner, text);
}

function addOperator(scanner: Scanner, text: string): void {
  if (text.length === 3) warnOfLongOperator(scanner, text);
  if (text === "+" || text === "-") scanner.add("infix", text);
  else if (infixOperator(text)) scanner.addContinuing("infix", text);
  else scanner.add("prefix", text);
}

function checkConflictMarker(scanner: Scanner): void {
  const token = scanner.match(CONFLICT_MARKER);
  if (token)
    reject(
      scanner.place(token.length),
      "found an unexpected version control marker, please resolve the conflicts: ",
      { token },
    );
}

/** After a dot, line ends do not count, and an operator or a quoted text is a function's name. */
function scanDot(scanner: Scanner): void {
  const { source } = scanner;
  const dot = scanner.addContinuing(".", ".");
  for (;;) {
    const at = (scanner.position = scanner.afterBlanks(scanner.position));
    if (source[at] === "#") scanComment(scanner);
    else if (source[at] === "\n") scanner.startLine(at + 1);
    else if (source.startsWith("\r\n", at)) scanner.startLine(at + 2);
    else break;
  }
  const next = source[scanner.position];
  const operator = scanner.match(AFTER_DOT);
  if (operator) classifyIdentifier(scanner, scanner.add("identifier", operator));
  else if (next === "(") dot.kind = "call dot";
  else if (next === '"' || next === "'") scanner.read(scanQuotedName(scanner));
}

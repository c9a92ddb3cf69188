import { reject } from "../failure";
import { warnOfConfusables } from "./confusables";
import { closeDelimiter, openDelimiter, rejectOpenDelimiter } from "./delimiters";
import { scanComment, scanLineEnd, scanLineJoin } from "./lines";
import { scanCharacter, scanNumber } from "./numbers";
import { type Scanner, isDigit } from "./scanner";
import { rejectStray } from "./stray";
import { scanSigil, scanString } from "./strings";
import { scanColon, scanOperator, scanPercent, scanSpecialKey } from "./symbols";
import type { Token } from "./token";
import { scanWord } from "./words";

/** The tokens of the whole source. The last is `eof`. */
export function scanTokens(scanner: Scanner): Token[] {
  for (;;) {
    scanCode(scanner);
    const reading = scanner.interrupted.pop();
    if (!reading) break;
    scanner.read(reading);
  }
  if (scanner.hasUnicodeName) warnOfConfusables(scanner);
  return scanner.tokens;
}

/** Scans to the end of the source, or to the brace that ends an interpolation. */
function scanCode(scanner: Scanner): void {
  const { source } = scanner;
  while (scanner.position < source.length) {
    const code = source.charCodeAt(scanner.position);
    if (code === 32 || code === 9) scanner.position++;
    else if ((code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code > 127)
      scanWord(scanner);
    else if (isDigit(code)) scanNumber(scanner);
    else if (code === 125 && scanner.open.length === 0 && scanner.interrupted.length > 0) break;
    else scanPunctuation(scanner, source[scanner.position]);
  }
  const unclosed = scanner.open.at(-1);
  if (unclosed) rejectOpenDelimiter(scanner, unclosed);
  scanner.add("eof", "");
}

function scanPunctuation(scanner: Scanner, char: string): void {
  const next = scanner.source.charAt(scanner.position + 1);
  switch (char) {
    case "\n":
      return scanLineEnd(scanner, 1);
    case "\r":
      return next === "\n" ? scanLineEnd(scanner, 2) : rejectStray(scanner);
    case ",":
      return void scanner.add(char, char);
    case "(":
    case "[":
      return openDelimiter(scanner, char);
    case "{":
      return scanBrace(scanner);
    case ")":
    case "]":
    case "}":
      return closeDelimiter(scanner, char);
    case ";":
      return scanner.last?.kind === ";" ? rejectStray(scanner) : void scanner.add(char, char);
    case '"':
    case "'":
      return scanner.read(scanString(scanner));
    case "#":
      return scanComment(scanner);
    case ":":
      return scanColon(scanner);
    case "?":
      return scanCharacter(scanner);
    case "%":
      return scanPercent(scanner);
    case "~":
      return /[a-zA-Z]/.test(next) ? scanner.read(scanSigil(scanner)) : scanOperator(scanner);
    case "\\":
      return scanLineJoin(scanner) ? undefined : scanOperator(scanner);
    default:
      return scanOperator(scanner);
  }
}

function scanBrace(scanner: Scanner): void {
  if (scanSpecialKey(scanner)) return;
  if (scanner.last?.kind === "%")
    reject(scanner.place(), "unexpected space between % and {", {
      near: "{",
      hint: "A map starts with %{ and a struct with %Name{.",
      fix: [{ from: scanner.last.to, to: scanner.position, insert: "" }],
    });
  openDelimiter(scanner, "{");
}

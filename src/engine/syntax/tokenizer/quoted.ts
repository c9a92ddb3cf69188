import { type Place, checkNesting, reject } from "../failure";
import { rejectUnclosed } from "./delimiters";
import type { Reading, Scanner } from "./scanner";
import { HIDDEN, checkHidden } from "./stray";
import type { Interpolation, Quoted, TextPart } from "./token";
import { warnOfEscapedCloser, warnOfOutdent } from "./warnings";

/** The delimiters of sigils that close with another character. */
export const SIGIL_CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const HEREDOC_HEADER = /[ \t]*\r?\n/y;
const BEYOND_ASCII = /[^\x00-\x7f]+(?:[ -!$-&*-.0-;=?-Z^-z]+[^\x00-\x7f]*){0,20}/y;
/** Below this, no character joins its neighbour into one grapheme. */
const FIRST_COMBINING = 0x300;
const GRAPHEME_BATCH = 1000;
let segmenter: Intl.Segmenter | undefined;

export const isText = (part: TextPart | Interpolation): part is TextPart => "text" in part;

/** The quote or triple quote at the scanner's position. */
export function quoteAt({ source, position }: Scanner): string {
  const quote = source[position];
  return source[position + 1] === quote && source[position + 2] === quote ? quote.repeat(3) : quote;
}

/** Reads from the opening delimiter, which stands here, past the closing one. `what` names it in errors. */
export function* readQuoted(
  scanner: Scanner,
  delimiter: string,
  what: string,
  interpolates: boolean,
): Reading<Quoted> {
  const { source } = scanner;
  const opening = scanner.place(delimiter.length);
  const closer = SIGIL_CLOSERS[delimiter] ?? delimiter;
  const isHeredoc = delimiter.length === 3;
  const context = isHeredoc
    ? `(for heredoc starting at line ${opening.line})`
    : `(for ${what} starting at line ${opening.line})`;
  const parts: (TextPart | Interpolation)[] = [];
  scanner.position += delimiter.length;
  if (isHeredoc) skipHeredocHeader(scanner, delimiter);

  let from = scanner.position;
  let copied = from;
  let text = "";
  const endText = (to: number): void => {
    text += source.slice(copied, to);
    if (text !== "" || (isHeredoc && parts.length === 0)) parts.push({ text, from, to });
    text = "";
  };

  for (let atLineStart = isHeredoc; ;) {
    const at = scanner.position;
    if (atLineStart && source.startsWith(closer, scanner.afterBlanks(at))) {
      const indentation = scanner.afterBlanks(at) - at;
      endText(at);
      scanner.position += indentation + closer.length;
      if (indentation > 0) {
        warnOfOutdent(scanner, opening, parts.filter(isText), indentation);
        removeIndentation(parts, indentation);
      }
      return { delimiter, parts, indentation };
    }
    atLineStart = false;
    const char = source[at];
    if (char === undefined) {
      rejectUnclosed(opening, `missing terminator: ${closer} ${context}`, {
        opening: delimiter,
        expected: closer,
        end: scanner,
      });
    } else if (char === closer) {
      endText(at);
      scanner.position++;
      return { delimiter, parts: parts.length > 0 ? parts : [{ text: "", from, to: at }] };
    } else if (char === "\n") {
      scanner.startLine(at + 1, isHeredoc ? 0 : undefined);
      atLineStart = isHeredoc;
    } else if (char === "\\") {
      if (source.startsWith(closer, at + 1)) {
        if (!interpolates && !isHeredoc) warnOfEscapedCloser(scanner, closer);
        text += source.slice(copied, at);
        copied = at + 1;
        scanner.position += 1 + closer.length;
      } else {
        const next = source[at + 1];
        scanner.position += next === "\\" || next === "#" ? 2 : 1;
      }
    } else if (char === "#" && interpolates && source[at + 1] === "{") {
      endText(at);
      parts.push(yield* readInterpolation(scanner, opening, delimiter, context));
      from = copied = scanner.position;
    } else if (char >= " " && char <= "~") {
      scanner.position++;
    } else if (HIDDEN.test(char)) {
      if (!source.startsWith("\r\n", at)) checkHidden(scanner, scanner.place(), char, "string");
      scanner.position++;
    } else if (source.charCodeAt(at) < FIRST_COMBINING) {
      scanner.position++;
    } else {
      skipGraphemes(scanner);
    }
  }
}

function skipHeredocHeader(scanner: Scanner, delimiter: string): void {
  const header = scanner.match(HEREDOC_HEADER);
  if (header === undefined)
    reject(
      scanner.place(),
      "heredoc allows only whitespace characters followed by a new line after opening ",
      {
        token: delimiter,
      },
    );
  scanner.startLine(scanner.position + header.length, 0);
}

/** Inside quotes, a column is a grapheme. */
function skipGraphemes(scanner: Scanner): void {
  const run = scanner.match(BEYOND_ASCII)!;
  const hidden = HIDDEN.exec(run);
  const text = hidden ? run.slice(0, hidden.index) : run;
  // The character before may be the base of a combining mark. It is already counted.
  const withBase = scanner.source[scanner.position - 1] + text;
  let graphemes = -1;
  segmenter ??= new Intl.Segmenter();
  // Segmenting takes quadratic time, so a long text goes in batches.
  for (let start = 0; start < withBase.length; start += GRAPHEME_BATCH)
    graphemes += Array.from(segmenter.segment(withBase.slice(start, start + GRAPHEME_BATCH))).length;
  scanner.position += text.length;
  scanner.origin += text.length - graphemes;
}

function* readInterpolation(
  scanner: Scanner,
  opening: Place,
  delimiter: string,
  context: string,
): Reading<Interpolation> {
  const start = scanner.place(2);
  const { tokens, open, codeStart, outerDepth } = scanner;
  scanner.outerDepth += open.length + 1;
  checkNesting(scanner.outerDepth, start, scanner.options);
  scanner.tokens = [];
  scanner.open = [];
  scanner.codeStart = scanner.position += 2;
  yield;
  const inside = scanner.tokens;
  if (scanner.position >= scanner.source.length)
    rejectUnclosed(opening, `missing interpolation terminator: "}" ${context}`, {
      opening: delimiter,
      expected: SIGIL_CLOSERS[delimiter] ?? delimiter,
      end: start,
    });
  scanner.position++;
  scanner.tokens = tokens;
  scanner.open = open;
  scanner.codeStart = codeStart;
  scanner.outerDepth = outerDepth;
  return { ...start, to: scanner.position, tokens: inside };
}

function removeIndentation(parts: readonly (TextPart | Interpolation)[], indentation: number): void {
  const blanks = new RegExp(`\n[ \t]{1,${indentation}}`, "g");
  parts.forEach((part, index) => {
    if (!isText(part)) return;
    part.text =
      index === 0 ? `\n${part.text}`.replace(blanks, "\n").slice(1) : part.text.replace(blanks, "\n");
  });
}

// The parser notices a missing `end` or `do` only when the count comes out wrong. The indentation tells where.

import type { Advice, Mistake, Rule } from "./habit";
import { type Line, endOfLine, inserting, replacing } from "./text";

/** The words that take a do-block. */
export const BLOCK_WORD =
  /(?<![\w.:@])(?:def(?:p|module|macrop?|protocol|impl)?|if|unless|case|cond|for|with|try|receive|quote|test|describe)(?![\w?!:])/;
const DELIMITER = /(?<![\w.:@])(?:do|fn|end)(?![\w?!]|:(?!:))/g;
const SECTION = /^(?:else|rescue|catch|after)\b(?!:)/;
const FUNCTION = /^def(?:p|macrop?)? /;
const BRACKET_FOR_END = /^MismatchedDelimiterError: unexpected token: .*\s+The (?:fn|do) on/;
const CLOSES = /^(?:end\b(?!:)|[)\]}])/;

interface Block {
  readonly word: "do" | "fn";
  /** The line of that word. */
  readonly line: Line;
  /** The first line of its statement, which the `end` lines up with. */
  readonly head: Line;
  /** Whether the line after it is no deeper, so that its indentation tells nothing. */
  readonly isFlat: boolean;
}

const continues = (lines: readonly Line[], index: number): boolean =>
  /^when\b/.test(lines[index].text) || /(?:,|<-|\b(?:and|or|when)|&&|\|\|)$/.test(lines[index - 1].text);

/** The first line of the statement that goes on in `lines[index]`. */
function headOf(lines: readonly Line[], index: number): Line {
  const { text, indent } = lines[index];
  if (/^[)\]}]/.test(text))
    return lines.slice(0, index).findLast((line) => line.indent <= indent) ?? lines[index];
  let first = index;
  while (first > 0 && continues(lines, first)) first--;
  return lines[first].indent < indent ? lines[first] : lines[index];
}

/** Each line and each `end`, with the innermost block that is open before it. The end of the code has no line. */
function* events(
  lines: readonly Line[],
): Generator<{ line?: Line; index: number; end?: number; open?: Block }> {
  const open: Block[] = [];
  for (const [index, line] of lines.entries()) {
    yield { line, index, open: open.at(-1) };
    for (const { 0: word, index: column } of line.text.matchAll(DELIMITER)) {
      if (word === "end") {
        yield { line, index, end: column, open: open.pop() };
        continue;
      }
      const head = headOf(lines, index);
      const next = lines.at(index + 1);
      const isFlat = /(?:do|->)$/.test(line.text) && next?.indent === head.indent && !CLOSES.test(next.text);
      open.push({ word: word === "do" ? "do" : "fn", line, head, isFlat });
    }
  }
  yield { index: lines.length, open: open.at(-1) };
}

const nameOf = ({ word, head }: Block): string =>
  word === "fn" ? word : (BLOCK_WORD.exec(head.text)?.[0] ?? word);

/** Whether a variable that is bound at the place of the error would end with an `if`, `for`, `fn` or the like. */
export function isInInnerScope({ lines, at }: Mistake): boolean {
  for (const { line, open } of events(lines))
    if (line && line.to >= at)
      return (
        /\b(?:do|fn)\b|->/.test(line.text.slice(0, at - line.from)) ||
        (open ? !/^def|^test/.test(nameOf(open)) : line.indent > lines[0].indent)
      );
  return false;
}

export const missingEnd: Rule = ({ source, lines, error, at }) => {
  const isMismatch = BRACKET_FOR_END.test(error);
  if (!isMismatch && !/^\w+: missing terminator: end/.test(error)) return undefined;
  let isClear = true;
  for (const { line, index, end, open } of events(lines)) {
    if (isMismatch && (!line || line.from > at || !isClear)) return undefined;
    if (!open || end !== undefined) continue;
    const { indent, number } = open.head;
    if (open.isFlat && open.head !== lines[0] && !FUNCTION.test(open.head.text)) isClear = false;
    // Functions do not nest, which tells where one ends even in code without indentation.
    const startsNext =
      line && FUNCTION.test(line.text) && FUNCTION.test(open.head.text) && line.indent <= indent;
    const isInside =
      line &&
      !startsNext &&
      (open.isFlat ||
        line.indent > indent ||
        (line.indent === indent && (CLOSES.test(line.text) || SECTION.test(line.text))));
    if (isInside) continue;
    if (!isClear || (!line && open.isFlat && open.head !== lines.findLast(hasOpener))) break;
    const last = lines[index - 1];
    const subject = `The \`${nameOf(open)}\` on line ${number} has no \`end\`.`;
    return {
      hint: line ? `${subject} Going by the indentation, it belongs after line ${last.number}.` : subject,
      fix: [
        last === open.line && !/(?:do|->)$/.test(last.text)
          ? inserting(last.to, " end")
          : inserting(endOfLine(source, last.to), `\n${" ".repeat(indent)}end`),
      ],
      mayBeUnfinished: !line,
    };
  }
  return {
    hint: "Each `do` and each `fn` needs an `end`, and one is missing. Indent what stands inside each block to see which.",
    mayBeUnfinished: true,
  };
};

const hasOpener = ({ text }: Line): boolean => text.match(DELIMITER)?.some((word) => word !== "end") ?? false;
const startsBlock = ({ text }: Line): boolean =>
  BLOCK_WORD.exec(text.replace(/^(?:[^=]*[^=<>!] = |\|> )/, ""))?.index === 0 ||
  BLOCK_WORD.exec(text)?.index === 0;

/** For an `end` at `column` of `line`, which was meant to close the statement of `head` and `last`. */
function unopened(mistake: Mistake, head: Line, last: Line, line: Line, column: number): Advice {
  const name = BLOCK_WORD.exec(head.text)![0];
  const key = /,?\s*\bdo:/.exec(last.text);
  if (key && key.index + key[0].length === last.text.length)
    return {
      hint: `A block opens with \`do\`, without a colon. Remove the one on line ${last.number}.`,
      fix: [replacing({ from: last.from + key.index, to: last.to }, " do")],
    };
  if (key)
    return {
      hint: `The \`${name}\` on line ${head.number} is written with \`do:\`, which takes no \`end\`. Remove the \`end\` on line ${line.number}, or write a block: \`do ... end\`.`,
      fix: line.number <= last.number + 1 ? [withoutEnd(mistake.source, line, column)] : undefined,
    };
  return withoutDo(mistake, head, last, line !== last);
}

function withoutDo({ code }: Mistake, head: Line, last: Line, hasBodyBelow: boolean): Advice {
  const name = BLOCK_WORD.exec(head.text)![0];
  const hint = `The \`${name}\` on line ${head.number} has an \`end\` but no \`do\`${/^defp?$/.test(name) && !/\bdef(?:module|impl)|\bquote\b/.test(code) ? ", and belongs inside a `defmodule`" : ""}.`;
  if (hasBodyBelow && !/(?:[,:{=]|->)$/.test(last.text))
    return {
      hint: `${hint} Put \`do\` at the end of line ${last.number}.`,
      fix: [inserting(last.to, " do")],
    };
  const signature = /^(def\w* [\w?!]+\([^()]*\))(?: ->| =|:)?(?= (?!when\b)|$)/.exec(head.text);
  return {
    hint: `${hint} Its body stands between \`do\` and \`end\`.`,
    fix: signature
      ? [replacing({ from: head.from + signature[1].length, to: head.from + signature[0].length }, " do")]
      : undefined,
  };
}

function withoutEnd(source: string, line: Line, column: number) {
  const to = line.from + column + "end".length;
  const from =
    line.text === "end"
      ? source.lastIndexOf("\n", line.from)
      : line.from + line.text.slice(0, column).trimEnd().length;
  return replacing({ from: Math.max(from, 0), to }, "");
}

/** A statement that starts as a block does, and has no `do` of either kind. */
function headWithoutDo(lines: readonly Line[]): { head: Line; last: Line } | undefined {
  for (const [index, head] of lines.entries()) {
    if (
      !startsBlock(head) ||
      (index > 0 && continues(lines, index)) ||
      /^(?:test|describe)\b(?! ")/.test(head.text)
    )
      continue;
    let end = index;
    while (end + 1 < lines.length && continues(lines, end + 1)) end++;
    const next = lines.at(end + 1);
    const text = lines
      .slice(index, end + 1)
      .map((line) => line.text)
      .join(" ");
    // A function's head may stand alone, before its clauses or in a protocol.
    const standsAlone =
      FUNCTION.test(text) && (!next || next.indent < head.indent || /^(?:def|@|end\b)/.test(next.text));
    const isOpen = text.split(/[([{]/).length > text.split(/[)\]}]/).length;
    if (next && !standsAlone && !isOpen && !/\b(?:do|end)\b/.test(text) && !/^do\b/.test(next.text))
      return { head, last: lines[end] };
  }
  return undefined;
}

export const strayEnd: Rule = (mistake) => {
  const { source, lines, error } = mistake;
  if (!/^\w+: unexpected reserved word: end/.test(error)) return undefined;
  const doless = headWithoutDo(lines.filter(({ from }) => from <= mistake.at));
  if (doless) return withoutDo(mistake, doless.head, doless.last, true);
  let isFlat = false;
  for (const { line, index, end, open } of events(lines)) {
    isFlat ||= open?.isFlat ?? false;
    if (!line || end === undefined || open?.line === line) continue;
    if (end > 0 && startsBlock(line) && !hasOpener(line)) return unopened(mistake, line, line, line, end);
    if (
      open &&
      (end > 0 ||
        line.indent <= (open.word === "fn" || startsBlock(open.line) ? open.line : open.head).indent)
    )
      continue;
    const above = lines.slice(0, index);
    const previous = above.at(-1);
    const head = above.findLast(({ indent, text }) => indent <= line.indent && !SECTION.test(text));
    const last = head && above.findLast((other, at) => other === head || headOf(above, at) === head);
    if (head && last && startsBlock(head) && !hasOpener(last) && !isFlat)
      return unopened(mistake, head, last, line, end);
    if (isFlat)
      return {
        hint: "There is one `end` more than there are `do` and `fn`. Indent what stands inside each block to see which.",
      };
    const isExtra = end === 0 && previous && CLOSES.test(previous.text) && previous.indent <= line.indent;
    if (isExtra)
      return {
        hint: `Going by the indentation, the \`end\` on line ${line.number} is one too many.`,
        fix: [withoutEnd(source, line, end)],
      };
    if (head && previous && head !== previous && head.indent < previous.indent)
      return {
        hint: `The \`end\` on line ${line.number} has nothing to close. Going by the indentation, line ${head.number} lacks a \`do\` or a \`fn\`.`,
      };
    if (!open) return { hint: `The \`end\` on line ${line.number} has no \`do\` or \`fn\` to close.` };
  }
  return undefined;
};

/** `Enum.map(list, fn x -> x)` */
export const bracketBeforeEnd: Rule = ({ source, code, lines, error, at }) => {
  if (!BRACKET_FOR_END.test(error)) return undefined;
  const isAlone = lines.some(({ from }) => from === at);
  const [, word, number] = /The (\w+) on line (\d+)/.exec(error)!;
  const after = code.slice(0, at).trimEnd().length;
  return {
    hint: `The \`${word}\` on line ${number} is still open. It needs its \`end\` before this \`${source[at]}\`, unless that bracket is one too many.`,
    fix:
      code.split(/[([{]/).length === code.split(/[)\]}]/).length
        ? [isAlone ? inserting(at, "end") : inserting(after, " end")]
        : undefined,
  };
};

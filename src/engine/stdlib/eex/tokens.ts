// Cuts a template into text and tags.

import { parse } from "../../syntax";
import { atom, keywordGet } from "../../term";

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Token extends Position {
  /** A block is a `start_expr`, any number of `middle_expr` and an `end_expr`. */
  readonly kind: "text" | "comment" | "expr" | "start_expr" | "middle_expr" | "end_expr" | "eof";
  readonly text: string;
  /** What follows `<%`, such as `=`. */
  readonly marker: string;
}

export class TemplateError extends Error {
  constructor(
    message: string,
    readonly position: Position,
  ) {
    super(message);
  }
}

const ENDS_A_HEAD = /(?:->|(?<![\w:.])(?:do|else|rescue|catch|after))\s*(?:#[^"\n]*\s*)?$/;

function kindOf(code: string): Token["kind"] {
  const opensBody = ENDS_A_HEAD.test(code);
  if (/^\s*end(?![\w?!:])/.test(code)) return opensBody ? "middle_expr" : "end_expr";
  const parsed = parse(code);
  if (parsed.ok || !opensBody) return "expr";
  const lacksEnd =
    parsed.error.incomplete && keywordGet(parsed.error.meta, "expected_delimiter") === atom("end");
  return lacksEnd ? "start_expr" : "middle_expr";
}

/** With `trim: true`, the blank lines beside a tag shrink to one line break, and those at the ends go. */
function trimmed(text: string, followsTag: boolean, precedesTag: boolean): string {
  if (followsTag !== precedesTag && /^[ \t\r\n]*$/.test(text)) return "";
  const front = followsTag ? text.replace(/^[ \t\r\n]*\n/, "\n") : text;
  if (!precedesTag) return front;
  const lineBreak = front.indexOf("\n", front.trimEnd().length);
  return lineBreak < 0 ? front : `${front.slice(0, lineBreak).replace(/\r$/, "")}\n`;
}

interface TokenOptions extends Position {
  readonly trim: boolean;
}

/** Throws `TemplateError`. */
export function tokenize(source: string, { trim, line, column }: TokenOptions): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  function advance(end: number): Position {
    const start = { line, column };
    for (const char of source.slice(offset, end))
      [line, column] = char === "\n" ? [line + 1, 1] : [line, column + 1];
    offset = end;
    return start;
  }

  const opener = /<%(?:%|!--|[=#|/]?)|$/g;
  for (;;) {
    opener.lastIndex = offset;
    let tag = opener.exec(source)!;
    while (tag[0] === "<%%") tag = opener.exec(source)!;
    const written = source.slice(offset, tag.index).replaceAll("<%%", "<%");
    const text = trim ? trimmed(written, offset > 0, tag[0] !== "") : written;
    const start = advance(tag.index);
    if (text !== "") tokens.push({ kind: "text", text, marker: "", ...start });
    if (tag[0] === "") return [...tokens, { kind: "eof", text: "", marker: "", line, column }];

    const marker = tag[0].slice(2);
    const closer = marker === "!--" ? "--%>" : "%>";
    const end = source.indexOf(closer, offset + tag[0].length);
    if (end < 0) throw new TemplateError(`expected closing '${closer}' for EEx expression`, { line, column });
    const code = source.slice(offset + tag[0].length, end);
    const position = advance(end + closer.length);
    if (marker !== "#")
      tokens.push({ kind: marker === "!--" ? "comment" : kindOf(code), text: code, marker, ...position });
  }
}

/** The lines up to a position, and a mark under it. */
export function snippetAt(source: string, firstLine: number, { line, column }: Position): string {
  const first = Math.max(line - 3, firstLine);
  const width = String(line).length;
  const rows = source
    .split(/\r?\n/)
    .slice(first - firstLine, line - firstLine + 1)
    .map((text, index) => `${String(first + index).padStart(width)} | ${text}`);
  const margin = `${" ".repeat(width)} |`;
  return ["", margin, ...rows, `${margin}${" ".repeat(column)}^`].join("\n");
}

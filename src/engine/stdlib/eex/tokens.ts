// Cuts a template into text and tags.

import { warnAt } from "../../expand";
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

/** How a template is read, and where it stands. */
export interface Reading extends Position {
  readonly file: string;
  readonly indentation: number;
  readonly trim: boolean;
}

export const warnInTemplate = ({ file }: Reading, { line, column }: Position, message: string): void =>
  warnAt({ file, line, column }, message);

const LAST_COMMENT = /(?<!\?)#[^"\n]*\s*$/;
const ENDS_A_HEAD = /(?:->|(?<![\w:.])(?:do|else|rescue|catch|after))\s*$/;

function kindOf(code: string): Token["kind"] {
  const opensBody = ENDS_A_HEAD.test(code.replace(LAST_COMMENT, ""));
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

/** Throws `TemplateError`. */
export function tokenize(source: string, reading: Reading): Token[] {
  const { trim, indentation } = reading;
  const tokens: Token[] = [];
  let [offset, line, column] = [0, reading.line, reading.column + indentation];
  function advance(end: number): Position {
    const start = { line, column };
    for (const char of source.slice(offset, end))
      [line, column] = char === "\n" ? [line + 1, 1 + indentation] : [line, column + 1];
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
    if (trim && offset > 0) advance(offset + Math.max(/^[ \t\r\n]*/.exec(written)![0].lastIndexOf("\n"), 0));
    const start = advance(tag.index);
    if (text !== "") tokens.push({ kind: "text", text, marker: "", ...start });
    if (tag[0] === "") return [...tokens, { kind: "eof", text: "", marker: "", line, column }];

    const marker = tag[0].slice(2);
    if (marker === "#")
      warnInTemplate(
        reading,
        { line, column },
        "<%# is deprecated, use <%!-- or add a space between <% and # instead",
      );
    const closer = marker === "!--" ? "--%>" : "%>";
    const end = source.indexOf(closer, offset + tag[0].length);
    if (end < 0) throw new TemplateError(`expected closing '${closer}' for EEx expression`, { line, column });
    const code = source.slice(offset + tag[0].length, end);
    const position = advance(end + closer.length);
    if (marker === "#") continue;
    const token = {
      kind: marker === "!--" ? "comment" : kindOf(code),
      text: code,
      marker,
      ...position,
    } as const;
    tokens.push(withoutStrayMarker(token, reading));
  }
}

/** Only the first tag of a block says what becomes of its value. */
function withoutStrayMarker(token: Token, reading: Reading): Token {
  const { kind, marker, text } = token;
  if (marker === "" || (kind !== "middle_expr" && kind !== "end_expr")) return token;
  const message = `unexpected beginning of EEx tag "<%${marker}" on "<%${marker}${text}%>", please remove "${marker}"`;
  warnInTemplate(reading, token, message);
  return { ...token, marker: "" };
}

/** The lines up to a position, and a mark under it. */
export function snippetAt(
  source: string,
  { line: firstLine, indentation }: Reading,
  { line, column }: Position,
): string {
  const first = Math.max(line - 3, firstLine);
  const width = String(line).length;
  const rows = source
    .split(/\r?\n/)
    .slice(first - firstLine, line - firstLine + 1)
    .map((text, index) => `${String(first + index).padStart(width)} | ${" ".repeat(indentation)}${text}`);
  const margin = `${" ".repeat(width)} |`;
  return ["", margin, ...rows, `${margin}${" ".repeat(column)}^`].join("\n");
}

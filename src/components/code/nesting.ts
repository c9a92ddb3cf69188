// What is open at a point of the text, and the indentation that follows from it.

const INDENT = 2;

/** Something open: a bracket, a block, quoted text or an interpolation. */
export interface Frame {
  readonly closer: string;
  readonly quoted?: "interpolating" | "raw";
  /** The token that quoted text is coloured as. */
  readonly token?: string;
  readonly isSigil?: boolean;
  /** The indentation of the line that closes it. */
  readonly indent: number;
  /** The `callIndent` and `line` at its opening. */
  readonly callIndent: number;
  readonly line: number;
  /** Whether lines now belong to the body of a `->` clause. */
  readonly inClause?: boolean;
  readonly parent: Frame | undefined;
}

export interface Nesting {
  frame: Frame | undefined;
  /** Counts the lines that have code. */
  line: number;
  lineIndent: number;
  /** The indentation of the line on which the current call's arguments began. */
  callIndent: number;
  /** The last token that was neither space nor comment. */
  last: string;
}

const wantsOperand = /^(?:[-+*/=<>|&^~\\]+|::|and|or|in|when)$/;
const endsOperand = /^(?:->|<<|>>)$/;
const closingLine = /^(?:[)\]}]|>>|(?:end|else|after|rescue|catch)(?![\w?!:]))/;

const isClauseHead = (line: string) => /->|\bfn\b|#/.exec(line.replace(/"[^"]*"/g, ""))?.[0] === "->";

/** Whether the next line carries on the arguments of a call without parentheses. */
export const continuesCall = ({ frame, last }: Nesting): boolean =>
  (last === "," || last === "when") && (!frame || frame.closer === "end");

/** The indentation for a line that starts with `text`; `null` inside quoted text. */
export function indentation(nesting: Nesting, text: string): number | null {
  const { frame, last, lineIndent, callIndent } = nesting;
  if (frame?.quoted) return null;
  if (frame && closingLine.test(text)) return frame.indent;
  if (text.startsWith("|>")) return lineIndent;
  if (continuesCall(nesting)) return Math.max(lineIndent, callIndent + INDENT);
  const inBody = frame?.inClause === true && !isClauseHead(text);
  const continues = (wantsOperand.test(last) && !endsOperand.test(last)) || /\w:$/.test(last);
  return (frame ? frame.indent + INDENT : 0) + (inBody ? INDENT : 0) + (continues ? INDENT : 0);
}

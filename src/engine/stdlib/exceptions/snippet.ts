// The messages of the three syntax errors, with the source line and pointers under it.

import type { Task } from "../../runtime";
import { NIL, type Term } from "../../term";
import { interpolated } from "./text";

type Get = (field: string) => Term;

interface Pointer {
  readonly line: number;
  readonly column: number;
  readonly label: string;
}

const numberIn = (term: Term): number | undefined => (typeof term === "number" ? term : undefined);
const pad = (columns: number): string => " ".repeat(Math.max(columns, 0));

/** Lines between two pointers are shown up to this distance. */
const LONGEST_SHOWN = 5;

/** Deeper indentation gives way to this. */
const DEEPEST_SHOWN = 26;
const CUT_MARGIN = "...".padEnd(22);

class Frame {
  private readonly margin: string;

  constructor(lastLine: number) {
    this.margin = pad(Math.max(String(lastLine).length, 2) + 2);
  }

  source = (line: number, text: string): string => `${`${line} `.padStart(this.margin.length)}│ ${text}`;
  note = (text: string): string => `${this.margin}│ ${text}`;

  around(description: string, rows: readonly string[], position: string): string {
    const { margin } = this;
    return [
      `${margin}error: ${description}`,
      `${margin}│`,
      ...rows,
      `${margin}│`,
      `${margin}└─ ${position}`,
    ].join("\n");
  }
}

function pointerRows(frame: Frame, snippet: string, from: Pointer, to: Pointer): string[] {
  const lines = snippet.split("\n");
  const source = (line: number): string => frame.source(line, lines[line - from.line] ?? "");
  const label = ({ column, label }: Pointer): string => frame.note(`${pad(column - 1)}└ ${label}`);
  if (from.line === to.line) {
    const both = `${pad(from.column - 1)}│${pad(to.column - from.column - 1)}└ ${to.label}`;
    return [source(from.line), frame.note(both), label(from)];
  }
  const distance = to.line - from.line;
  const between =
    distance < LONGEST_SHOWN
      ? Array.from({ length: distance - 1 }, (_, index) => source(from.line + index + 1))
      : [" ..."];
  return [source(from.line), label(from), ...between, source(to.line), label(to)];
}

function* positionOf(file: Term, line: number | undefined, column: number | undefined): Task<string> {
  return [yield* interpolated(file), line, column].filter((part) => part !== undefined).join(":");
}

/** An error at one place. */
export function* pointMessage(heading: string, get: Get, bareMargin: number): Task<string> {
  const [line, column] = [numberIn(get("line")), numberIn(get("column"))];
  const position = yield* positionOf(get("file"), line, column);
  const description = yield* interpolated(get("description"));
  if (get("snippet") === NIL || line === undefined || column === undefined)
    return `${heading} ${position}:\n${pad(bareMargin)}error: ${description}\n${pad(bareMargin)}└─ ${position}`;
  const frame = new Frame(line);
  const snippet = yield* interpolated(get("snippet"));
  const indentation = snippet.length - snippet.trimStart().length;
  const cut = indentation > DEEPEST_SHOWN ? indentation - CUT_MARGIN.length : 0;
  const text = cut ? CUT_MARGIN + snippet.trimStart() : snippet;
  const rows = [frame.source(line, text), frame.note(`${pad(column - 1 - cut)}^`)];
  return `${heading} ${position}:\n${frame.around(description, rows, position)}`;
}

/** An error that runs from an opening delimiter to where its closing one is `"missing"` or `"mismatched"`. */
export function* delimiterMessage(heading: string, get: Get, problem: string): Task<string> {
  const [line, column, endLine, endColumn] = ["line", "column", "end_line", "end_column"].map((key) =>
    numberIn(get(key)),
  );
  if (!line || !column || !endLine || !endColumn || get("snippet") === NIL)
    return yield* pointMessage(heading, get, 0);
  const closer = yield* interpolated(get("expected_delimiter"));
  const expected = /^["']/.test(closer) ? closer : `"${closer}"`;
  const snippet = yield* interpolated(get("snippet"));
  // A missing delimiter is pointed out at the end of the last line that has anything on it.
  const lines = snippet.replace(/\n+$/, "").split("\n");
  const end =
    problem === "missing" && snippet.endsWith("\n")
      ? { line: line + lines.length - 1, column: [...lines.at(-1)!].length + 1 }
      : { line: endLine, column: endColumn };
  const frame = new Frame(end.line);
  const rows = pointerRows(
    frame,
    snippet,
    { line, column, label: "unclosed delimiter" },
    { ...end, label: `${problem} closing delimiter (expected ${expected})` },
  );
  const position = yield* positionOf(get("file"), end.line, end.column);
  return `${heading} ${position}:\n${frame.around(yield* interpolated(get("description")), rows, position)}`;
}

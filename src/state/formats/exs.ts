// An Elixir script is one cell, unless it carries our markers, which are comments:
//   # blue:notebook {"version":2,"title":"..."}
//   # blue:markdown            prose follows, each line behind `# `
//   # blue:code {"view":...}   code follows
//   # blue:foreign {"language":...}   code in another language follows, each line behind `# `
// A blank line stands before each marker. A line that would read as a marker gets a backslash after `# `.
import type { Cell, Notebook } from "../notebook/notebook";
import {
  checkVersion,
  FORMAT_VERSION,
  readCell,
  readNotebook,
  toDocument,
  type WrittenCellReader,
} from "./document";
import { at, type Fields, parseFields } from "../../reading/fields";
import { checkCellCount, type Report } from "./limits";
import { isBlank, withoutBlankEnds } from "./lines";

const MARKER = /^# blue:(notebook|markdown|code|foreign)(?: (\{.*))?\s*$/s;

const escape = (line: string) => line.replace(/^# (\\*blue:)/, "# \\$1");
const unescape = (line: string) => line.replace(/^# \\(\\*blue:)/, "# $1");

export const hasCellMarkers = (text: string): boolean => /^# blue:notebook \{/m.test(text);

export function readExs(
  text: string,
  fallbackTitle: string,
  report: Report,
  readWritten: WrittenCellReader,
): Notebook {
  const lines = text.split("\n");
  const starts = hasCellMarkers(text)
    ? lines.flatMap((line, index) => (MARKER.test(line) ? [index] : []))
    : [];
  checkCellCount(starts.length - 1);
  if (starts.length === 0) {
    return { title: fallbackTitle, cells: [readCell({ kind: "code", source: text.replace(/\n$/, "") })] };
  }
  let head: Fields = { title: fallbackTitle };
  const cells = looseCode(lines.slice(0, starts[0]));
  starts.forEach((start, index) =>
    at(`Line ${start + 1}`, () => {
      const [, kind, json = "{}"] = MARKER.exec(lines[start])!;
      const settings = parseFields(json);
      const body = lines.slice(start + 1, starts[index + 1]).map(unescape);
      if (body.length > 0 && isBlank(body[body.length - 1])) body.pop();
      if (kind === "notebook") {
        checkVersion(settings.version);
        head = settings;
        cells.push(...looseCode(body));
      } else if (kind === "code") {
        cells.push(readWritten({ ...settings, kind, source: body.join("\n") }, start + 1));
      } else {
        cells.push(...readCommented({ ...settings, kind }, body));
      }
    }),
  );
  return readNotebook(head, cells, report);
}

function readCommented(settings: Fields, body: readonly string[]): Cell[] {
  const firstOfCode = body.findIndex((line) => !line.startsWith("#"));
  const end = firstOfCode < 0 ? body.length : firstOfCode;
  const lines = body.slice(0, end).map((line) => line.replace(/^# ?/, ""));
  return [readCell({ ...settings, source: lines.join("\n") }), ...looseCode(body.slice(end))];
}

/** Code that someone added to the file without a marker is a cell too. */
function looseCode(lines: readonly string[]): Cell[] {
  const source = withoutBlankEnds(lines).join("\n");
  return source === "" ? [] : [readCell({ kind: "code", source })];
}

export function writeExs(notebook: Notebook): string {
  const { cells, ...head } = toDocument(notebook);
  const parts = cells.map(({ kind, source, ...settings }) => {
    const lines = source.split("\n");
    const body = kind === "code" ? lines : lines.map((line) => (line === "" ? "#" : `# ${line}`));
    return [marker(kind, settings), ...body.map(escape)].join("\n");
  });
  return `${[marker("notebook", { version: FORMAT_VERSION, ...head }), ...parts].join("\n\n")}\n`;
}

function marker(kind: string, settings: Fields): string {
  const json = JSON.stringify(settings);
  return json === "{}" ? `# blue:${kind}` : `# blue:${kind} ${json}`;
}

// An Elixir script is one cell, unless it carries our markers, which are comments:
//   # blue:notebook {"version":1,"title":"..."}
//   # blue:markdown            prose follows, each line behind `# `
//   # blue:code {"view":...}   code follows
// A blank line stands before each marker. A line that would read as a marker gets a backslash after `# `.
import type { Cell, Notebook } from "../notebook";
import {
  FORMAT_VERSION,
  cellSettings,
  checkVersion,
  fromDocument,
  readCell,
  readWrittenCell,
} from "./document";
import { at, type Fields, parseFields } from "./fields";
import { checkCellCount } from "./limits";
import { isBlank, withoutBlankEnds } from "./text";
import type { Report } from "./unread-keys";

const MARKER = /^# blue:(notebook|markdown|code)(?: (\{.*))?\s*$/s;

const escape = (line: string) => line.replace(/^# (\\*blue:)/, "# \\$1");
const unescape = (line: string) => line.replace(/^# \\(\\*blue:)/, "# $1");

export const hasCellMarkers = (text: string): boolean => /^# blue:notebook \{/m.test(text);

export function readExs(text: string, fallbackTitle: string, report: Report): Notebook {
  const lines = text.split("\n");
  const starts = hasCellMarkers(text)
    ? lines.flatMap((line, index) => (MARKER.test(line) ? [index] : []))
    : [];
  checkCellCount(starts.length - 1);
  if (starts.length === 0) {
    return { title: fallbackTitle, cells: [readCell({ kind: "code", source: text.replace(/\n$/, "") })] };
  }
  let notebook: Notebook = { title: fallbackTitle, cells: [] };
  const cells = looseCode(lines.slice(0, starts[0]));
  starts.forEach((start, index) =>
    at(`Line ${start + 1}`, () => {
      const [, kind, json = "{}"] = MARKER.exec(lines[start])!;
      const settings = parseFields(json);
      const body = lines.slice(start + 1, starts[index + 1]).map(unescape);
      if (body.length > 0 && isBlank(body[body.length - 1])) body.pop();
      if (kind === "notebook") {
        checkVersion(settings.version);
        notebook = fromDocument({ ...settings, cells: [] });
        cells.push(...looseCode(body));
      } else if (kind === "code") {
        cells.push(readWrittenCell({ ...settings, kind, source: body.join("\n") }, start + 1, report));
      } else {
        cells.push(...readProse(settings, body));
      }
    }),
  );
  return { ...notebook, cells };
}

function readProse(settings: Fields, body: readonly string[]): Cell[] {
  const firstOfCode = body.findIndex((line) => !line.startsWith("#"));
  const end = firstOfCode < 0 ? body.length : firstOfCode;
  const prose = body.slice(0, end).map((line) => line.replace(/^# ?/, ""));
  return [
    readCell({ ...settings, kind: "markdown", source: prose.join("\n") }),
    ...looseCode(body.slice(end)),
  ];
}

/** Code that someone added to the file without a marker is a cell too. */
function looseCode(lines: readonly string[]): Cell[] {
  const source = withoutBlankEnds(lines).join("\n");
  return source === "" ? [] : [readCell({ kind: "code", source })];
}

export function writeExs({ title, cells, foreignComments }: Notebook): string {
  const parts = cells.map((cell) => {
    const lines = cell.source.split("\n");
    const body = cell.kind === "code" ? lines : lines.map((line) => (line === "" ? "#" : `# ${line}`));
    const settings = { ...cellSettings(cell), foreignComments: cell.foreignComments };
    return [marker(cell.kind, settings), ...body.map(escape)].join("\n");
  });
  return `${[marker("notebook", { version: FORMAT_VERSION, title, foreignComments }), ...parts].join("\n\n")}\n`;
}

function marker(kind: string, settings: Fields): string {
  const json = JSON.stringify(settings);
  return json === "{}" ? `# blue:${kind}` : `# blue:${kind} ${json}`;
}

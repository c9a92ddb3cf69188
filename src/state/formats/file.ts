// Importing and exporting. None of this is in the page's first download.
import { settingFaults } from "../notebook/setting-faults";
import type { Notebook } from "../notebook/notebook";
import { readCell, type WrittenCellReader } from "./document";
import { hasCellMarkers, readExs, writeExs } from "./exs";
import { checkLimits, type Report } from "./limits";
import { readLivemd } from "./livemd";
import { writeLivemd } from "./livemd-writer";
import { decodeText } from "./text";
import { reportingUnread } from "./unread-keys";
import { isVersion1, readVersion1 } from "./v1/livemd";

export type FileFormat = "livemd" | "exs";

/**
 * The extension picks the format; without a known one, the text does. Throws nothing but FormatError.
 * The code in exercises is parsed only if there is a `report` to hear of its faults.
 */
export function importNotebook(fileName: string, bytes: Uint8Array, report?: Report): Notebook {
  const text = decodeText(bytes, report);
  // Notepad adds `.txt` to a name unless told otherwise.
  const name = fileName.replace(/\.txt$/i, "");
  const readMarkdown = isVersion1(text) ? readVersion1 : readLivemd;
  const read = isLivemd(name, text) ? readMarkdown : readExs;
  const title = name.replace(/\.\w+$/, "");
  return checkLimits(read(text, title, report ?? (() => {}), checkingCells(report)));
}

const checkingCells =
  (report?: Report): WrittenCellReader =>
  (settings, line) => {
    const reportHere: Report = (problem) => report?.(`Line ${line}: ${problem}`);
    const cell = reportingUnread(settings, readCell, reportHere);
    if (report && cell.kind === "code") settingFaults(cell).forEach((fault) => reportHere(fault));
    return cell;
  };

export function isLivemd(name: string, text: string): boolean {
  if (/\.(livemd|md|markdown)$/i.test(name)) return true;
  if (/\.exs?$/i.test(name) || hasCellMarkers(text)) return false;
  return /^((`{3,}|~{3,})elixir|<!-- (livebook|blue):)/m.test(text);
}

export function exportNotebook(notebook: Notebook, format: FileFormat): { name: string; text: string } {
  const words = notebook.title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["notebook"];
  return {
    name: `${[...words.join("-")].slice(0, 60).join("")}.${format}`,
    text: format === "livemd" ? writeLivemd(notebook) : writeExs(notebook),
  };
}

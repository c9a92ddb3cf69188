import type { Notebook } from "../notebook";
import { hasCellMarkers, readExs, writeExs } from "./exs";
import { checkLimits } from "./limits";
import { readLivemd, writeLivemd } from "./livemd";
import { decodeText } from "./text";
import type { Report } from "./unread-keys";

export type FileFormat = "livemd" | "exs";

/** The extension picks the format; without a known one, the text does. Throws nothing but FormatError. */
export function importNotebook(fileName: string, bytes: Uint8Array, report: Report = () => {}): Notebook {
  const text = decodeText(bytes);
  // Notepad adds `.txt` to a name unless told otherwise.
  const name = fileName.replace(/\.txt$/i, "");
  const read = isLivemd(name, text) ? readLivemd : readExs;
  return checkLimits(read(text, name.replace(/\.\w+$/, ""), report));
}

function isLivemd(name: string, text: string): boolean {
  if (/\.(livemd|md|markdown)$/i.test(name)) return true;
  if (/\.exs?$/i.test(name) || hasCellMarkers(text)) return false;
  return /^(`{3,}elixir|<!-- (livebook|blue):)/m.test(text);
}

export function exportNotebook(notebook: Notebook, format: FileFormat): { name: string; text: string } {
  const words = notebook.title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["notebook"];
  return {
    name: `${[...words.join("-")].slice(0, 60).join("")}.${format}`,
    text: format === "livemd" ? writeLivemd(notebook) : writeExs(notebook),
  };
}

// Telling a notebook from other files, which the importer would take for scripts.
import { hasCellMarkers } from "../formats/exs";
import { isLivemd } from "../formats/file";

const SNIFFED_BYTES = 64 * 1024;

const startOf = (file: Blob): Promise<string> =>
  file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => "");

const hasCells = (text: string): boolean => hasCellMarkers(text) || isLivemd("", text);

/** By its name, also with the `.txt` that Notepad adds. Where that says nothing, by its fences and markers. */
export const looksLikeNotebook = async (name: string, file: Blob): Promise<boolean> =>
  /\.(livemd|md|markdown|exs?)(\.txt)?$/i.test(name) || hasCells(await startOf(file));

export async function isWebPage(file: Blob): Promise<boolean> {
  const start = await startOf(file);
  // Some hosts call every file HTML whose extension they do not know.
  return (
    /^\s*<(!doctype\s+html|html)[\s>]/i.test(start) ||
    (file.type.startsWith("text/html") && /^\s*</.test(start) && !hasCells(start))
  );
}

import { exportNotebook, type FileFormat, importNotebook } from "../formats/file";
import { checkFileSize } from "../formats/limits";
import { useNotebook } from "../notebookStore";
import { focusCell } from "../focus";
import { currentDraft, openNotebook, reportOpenFailure } from "./open";

/** Browsers start a download some time after the click. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export async function openBlankNotebook(): Promise<void> {
  await openNotebook({ notebook: { title: "", cells: [] } }, "pushState");
  focusCell(useNotebook.getState().prompt.id);
}

export async function openFile(file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    const notebook = importNotebook(file.name, new Uint8Array(await file.arrayBuffer()));
    await Promise.all([openNotebook({ notebook }, "pushState"), currentDraft().save()]);
  } catch (error) {
    reportOpenFailure(`The file ${file.name}`, error);
  }
}

export function downloadNotebook(format: FileFormat): void {
  const { name, text } = exportNotebook(useNotebook.getState().notebook, format);
  const link = document.createElement("a");
  // With a text type, some browsers would add `.txt` to the name.
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(URL.revokeObjectURL, DOWNLOAD_LIFETIME_MS, link.href);
}

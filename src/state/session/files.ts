import { parseCell } from "../../engine/syntax";
import { exportNotebook, type FileFormat, importNotebook } from "../formats/file";
import { checkFileSize } from "../formats/limits";
import type { Notebook } from "../notebook";
import { showToast } from "../toasts";
import { useNotebook } from "../notebookStore";
import { focusCell } from "../focus";
import { currentDraft, openNotebook, reportOpenFailure } from "./open";
import { useSession } from "./sessionStore";

/** Browsers start a download some time after the click. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export async function openBlankNotebook(): Promise<void> {
  await openNotebook({ notebook: { title: "", cells: [] } }, "pushState");
  focusCell(useNotebook.getState().prompt.id);
}

export async function openFile(file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    const problems: string[] = [];
    const notebook = importNotebook(file.name, new Uint8Array(await file.arrayBuffer()), (problem) =>
      problems.push(problem),
    );
    const opened = openNotebook({ notebook }, "pushState");
    if (problems.length > 0) useSession.setState({ badSettings: problems });
    await Promise.all([opened, currentDraft().save()]);
  } catch (error) {
    reportOpenFailure(`The file ${file.name}`, error);
  }
}

/** The file keeps each cell's text, and only iex and the playground continue a result. */
function warnOfContinuation({ cells }: Notebook, format: FileFormat): void {
  const index = cells
    .filter(({ kind }) => kind === "code")
    .map(({ source }) => parseCell(source))
    .findIndex((parsed) => parsed.ok && parsed.continuation);
  if (index < 0) return;
  const elsewhere =
    format === "exs"
      ? "Elixir joins it to the line before, which may group otherwise"
      : "Livebook refuses that";
  showToast(`Cell ${index + 1} starts with an operator. ${elsewhere}.`, { tone: "warning" });
}

export function downloadNotebook(format: FileFormat): void {
  const { notebook } = useNotebook.getState();
  const { name, text } = exportNotebook(notebook, format);
  const link = document.createElement("a");
  // With a text type, some browsers would add `.txt` to the name.
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(URL.revokeObjectURL, DOWNLOAD_LIFETIME_MS, link.href);
  warnOfContinuation(notebook, format);
}

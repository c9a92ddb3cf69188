// Handing the notebook and its files to the user as downloads.
import { parseCell } from "../../engine/syntax";
import { counted } from "../../engine/print/plural";
import { exportNotebook, type FileFormat } from "../formats/file";
import type { Notebook } from "../notebook/notebook";
import { useNotebook } from "../notebook/notebookStore";
import { downloadFile } from "../page/downloadFile";
import { showToast } from "../page/toasts";
import { reasonOf } from "./open";
import { useSession } from "./sessionStore";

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

function warnOfBranches(): void {
  if (useNotebook.getState().sections.some(({ parent }) => parent))
    showToast(
      "Elixir runs a script from top to bottom, so there a branch's variables reach the code below.",
      {
        tone: "warning",
      },
    );
}

function warnOfFiles(): void {
  const { files, place } = useSession.getState();
  if (files.size === 0) return;
  const leftOut = place?.course ? "the rest of the course" : `its ${counted(files.size, "data file")}`;
  showToast(`This is the notebook alone, without ${leftOut}.`, {
    action: { label: "Export all as a zip", run: () => void downloadZip() },
  });
}

export function downloadNotebook(format: FileFormat): void {
  const { notebook } = useNotebook.getState();
  const { name, text } = exportNotebook(notebook, format);
  downloadFile(name, text);
  warnOfContinuation(notebook, format);
  if (format === "exs") warnOfBranches();
  warnOfFiles();
}

/** The course as it has been edited, or the notebook with its data files. */
export async function downloadZip(): Promise<void> {
  try {
    const { name, bytes } = await (await import("./zipping")).zipOfOpenNotebook();
    downloadFile(`${name}.zip`, bytes);
  } catch (error) {
    showToast(`The zip could not be made. ${reasonOf(error)}`, { tone: "warning" });
  }
}

import { type Cell, titleOf } from "../notebook/notebook";
import { useNotebook } from "../notebook/notebookStore";
import { downloadFile } from "../page/downloadFile";
import { fenced } from "../formats/fenced";
import { showToast } from "../page/toasts";
import { fragmentOf } from "./address";
import { linkTo } from "./share";

const written = (cell: Cell): string =>
  cell.kind === "markdown"
    ? cell.source
    : fenced(cell.kind === "code" ? "elixir" : cell.language, cell.source);

/** The last resort, where the exporter cannot be downloaded: the cells' text, and a link that holds everything. */
export function downloadPlainly(): void {
  const { notebook } = useNotebook.getState();
  const fragment = fragmentOf(notebook);
  const parts = [`# ${titleOf(notebook)}`, ...notebook.cells.map(written)];
  if (fragment) parts.push(`[This notebook with its settings](${linkTo(fragment)})`);
  downloadFile("notebook.livemd", `${parts.join("\n\n")}\n`);
  showToast("Without a connection, only the cells' text could be exported.", { tone: "warning" });
}

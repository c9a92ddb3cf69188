import { bannerOf } from "../../engine/shell/failure-text";
import { parseCell } from "../../engine/syntax";
import { focusCell } from "../page/focus";
import { readTranscript, writeTranscript } from "../formats/transcript";
import { isTooLarge } from "../formats/limits";
import { codeCell, findCell, insertCells, useNotebook } from "../notebook/notebookStore";
import { outputText } from "../running/output";
import { runCell } from "../running/running";
import { type CellRun, isUpToDate, useRuns } from "../running/runStore";
import { showToast } from "../page/toasts";

/** Whether iex would wait for another line. It reads the line break too, without which `"""` is an error. */
export function isIncomplete(source: string): boolean {
  const parsed = parseCell(`${source}\n`);
  return !parsed.ok && parsed.error.incomplete;
}

/**
 * If `text` is an iex transcript, adds a cell for each input, above an empty cell or below one that has text,
 * and returns true. Nothing runs. After unfinished code, such as an open `@doc`, it is only text.
 */
export function pasteTranscript(cellId: string, text: string, before: string): boolean {
  const inputs = isTooLarge(text) ? undefined : readTranscript(text, isIncomplete);
  if (!inputs?.length || isIncomplete(before)) return false;
  const cells = inputs.map((input) => codeCell(input));
  const placement = findCell(cellId)?.source ? { after: cellId } : { before: cellId };
  if (!insertCells(cells, placement)) return true;
  const last = cells[cells.length - 1].id;
  focusCell(last);
  showToast("Each input of the transcript is now a cell.", {
    action: { label: "Run them", run: () => void runCell(last) },
  });
  return true;
}

/** Results that no longer belong to their cell's text are left out. */
export function notebookAsTranscript(): string {
  const { runs } = useRuns.getState();
  return writeTranscript(
    useNotebook.getState().notebook.cells.flatMap(({ id, kind, source }) => {
      const run = isUpToDate(id) ? runs.get(id) : undefined;
      return kind === "code" ? [{ source, answer: run ? answerOf(run) : "" }] : [];
    }),
  );
}

function answerOf({ output, outcome }: CellRun): string {
  const printed = outputText(output)
    .replace(/\x1b\[[\d;]*m/g, "")
    .replace(/\n$/, "");
  const value = outcome?.status === "value" ? outcome.text : "";
  const banner = outcome?.status === "error" ? bannerOf(outcome.failure) : "";
  return [printed, value, banner].filter((part) => part !== "").join("\n");
}

// Enter at the prompt. As in iex, a quick result comes first and the next prompt after it: drawing a whole new
// cell takes longer than most cells take to run.
import { focusCell } from "../page/focus";
import { commitPrompt, isPrompt, useNotebook } from "../notebook/notebookStore";
import { runThrough } from "../running/running";
import { useRuns } from "../running/runStore";

/** A slower cell does not keep the next prompt waiting. */
const RESULT_PATIENCE_MS = 60;
/** What is typed ahead belongs to the next prompt. All prompts share one editor, so it arrives there. */
const TYPING = ["keydown", "beforeinput", "paste", "compositionstart"];

const afterNextPaint = (action: () => void) => requestAnimationFrame(() => setTimeout(action));

export function submitPrompt(): void {
  const { id } = useNotebook.getState().prompt;
  const focused = document.activeElement;
  const waiting = new AbortController();

  function commit(): void {
    waiting.abort();
    unsubscribe();
    if (isPrompt(id)) commitPrompt();
  }

  function moveOn(): void {
    if (waiting.signal.aborted) return;
    commit();
    if (document.activeElement === focused) focusCell(useNotebook.getState().prompt.id);
  }

  // The field for an answer takes the focus, and must not be drawn in a cell that is about to be replaced.
  const unsubscribe = useRuns.subscribe(({ runs }) => runs.get(id)?.questions.length && commit());
  for (const type of TYPING) addEventListener(type, moveOn, { capture: true, signal: waiting.signal });
  setTimeout(moveOn, RESULT_PATIENCE_MS);
  void runThrough(id).then(() => afterNextPaint(moveOn));
}

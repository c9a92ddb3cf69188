// While code runs, storage holds a mark for it. A mark that outlives its tab means that the run took the
// tab down, and running the same code on opening would do so again.
import { checksum } from "../formats/checksum";
import type { Notebook } from "../notebook/notebook";
import { useNotebook } from "../notebook/notebookStore";
import { isBusy, useRuns } from "../running/runStore";
import { randomId } from "../storage/id";
import { recall, remember } from "../storage/local";
import { useSession } from "./sessionStore";

/** Drawing the results is part of the risk. */
const SETTLE_MS = 300;
const ANSWER_PATIENCE_MS = 300;

const thisTab = randomId();
const tabs = new BroadcastChannel("blue-playground:tabs");

function markFor({ cells }: Notebook): string {
  const code = cells.flatMap((cell) => (cell.kind === "code" ? [cell.source] : []));
  return `running:${checksum(code.join("\0"))}`;
}

export async function crashedLastTime(notebook: Notebook): Promise<boolean> {
  const tab = recall(markFor(notebook));
  return tab !== undefined && tab !== thisTab && !(await isAlive(tab));
}

function isAlive(tab: string): Promise<boolean> {
  const asking = new AbortController();
  return new Promise<boolean>((resolve) => {
    tabs.addEventListener("message", ({ data }) => data.alive === tab && resolve(true), {
      signal: asking.signal,
    });
    tabs.postMessage({ asked: tab });
    setTimeout(resolve, ANSWER_PATIENCE_MS, false);
  }).finally(() => asking.abort());
}

export function guardRuns(): void {
  let mark: string | undefined;
  let settling: ReturnType<typeof setTimeout> | undefined;
  const clear = () => {
    clearTimeout(settling);
    if (mark) remember(mark, undefined);
    mark = undefined;
  };
  const set = () => {
    clear();
    mark = markFor(useNotebook.getState().notebook);
    remember(mark, thisTab);
  };
  useRuns.subscribe((now, before) => {
    const [busy, wasBusy] = [isBusy(now), isBusy(before)];
    if (busy && !wasBusy) {
      set();
      useSession.setState({ heldBack: false });
    }
    if (!busy && wasBusy) settling = setTimeout(clear, SETTLE_MS);
  });
  useNotebook.subscribe(() => isBusy(useRuns.getState()) && set());
  addEventListener("pagehide", clear);
  tabs.addEventListener(
    "message",
    ({ data }) => data.asked === thisTab && tabs.postMessage({ alive: thisTab }),
  );
}

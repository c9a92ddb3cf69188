import type { EditorView } from "@codemirror/view";
import { CircleStop } from "lucide-react";
import { type RefObject, useEffect, useState } from "react";
import { interrupt } from "../../state/running/running";
import { type CellRun, type TriedDoctest, useCellRun, useIsStale } from "../../state/running/runStore";
import { MARKS, MismatchView } from "../exercise/VerdictView";
import { QUICK_RUN_MS } from "../result/useShownRun";
import { Button } from "../ui/Button";
import { useSettled } from "../ui/useSettled";
import { showDoctests } from "./doctestMarks";
import { standingOf } from "./standing";
import "./doctests.css";

function tally(doctests: readonly TriedDoctest[]): string {
  const count = (standing: string) => doctests.filter((each) => standingOf(each) === standing).length;
  const notRun = count("skipped") > 0 ? `, ${count("skipped")} not run` : "";
  return `Doctests: ${count("passed")} of ${doctests.length} passed${notRun}`;
}

/** The last results stay until there are new ones, or a wait for them, so that the code does not jump. */
function useShownTests(id: string): CellRun | undefined {
  const run = useCellRun(id);
  const isPending = !run?.outcome || run.isTesting === true;
  const isSlow = useSettled(isPending && run?.serial, 3 * QUICK_RUN_MS) === run?.serial;
  const [shown, setShown] = useState<CellRun>();
  if (shown !== run && (!isPending || (isSlow && run?.outcome))) setShown(run);
  return shown;
}

/** Marks the examples in a cell's editor, and lists them below it. */
export default function Doctests({ id, viewRef }: { id: string; viewRef: RefObject<EditorView | null> }) {
  const { doctests, source, isTesting, branch } = useShownTests(id) ?? {};
  const isStale = useIsStale(id);

  useEffect(() => {
    const view = viewRef.current!;
    if (!doctests || view.state.doc.toString() === source) showDoctests(view, doctests ?? []);
  }, [viewRef, doctests, source]);
  useEffect(() => {
    const view = viewRef.current!;
    return () => showDoctests(view, []);
  }, [viewRef]);
  useEffect(
    () => void viewRef.current!.dom.toggleAttribute("data-doctests-stale", isStale),
    [viewRef, isStale],
  );

  if (!doctests) return null;
  if (isTesting)
    return (
      <p className="doctests result-note result-progress">
        <span className="pulse" />
        running the doctests
        <Button
          variant="outline"
          small
          icon={CircleStop}
          label="Stop the doctests"
          onClick={() => interrupt(branch)}
        />
      </p>
    );
  const allPass = doctests.every((each) => standingOf(each) === "passed");
  return (
    <details
      className="doctests"
      data-passed={allPass ? "" : undefined}
      data-dimmed={isStale ? "" : undefined}
    >
      <summary>{tally(doctests)}</summary>
      <ul className="tests" aria-label="Doctests">
        {doctests.map((doctest, index) => {
          const { Icon, word } = MARKS[standingOf(doctest)];
          return (
            <li key={index} data-mark={standingOf(doctest)}>
              <Icon role="img" aria-label={word} />
              <div>
                Line {doctest.line}: <code>{doctest.code}</code>
                {doctest.result?.status === "failed" && <MismatchView {...doctest.result} />}
              </div>
            </li>
          );
        })}
      </ul>
    </details>
  );
}

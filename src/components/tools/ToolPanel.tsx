import { type KeyboardEvent } from "react";
import { useWasSolved } from "../../state/exercise/progress";
import type { CodeCell, OpenTool } from "../../state/notebook/notebook";
import { useNotebook } from "../../state/notebook/notebookStore";
import { chord, isTyping } from "../app/chord";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";
import { jumpBy, stepBy } from "./steps";
import { tools } from "./ToolTabs";

const Desugar = lazy(() => import("./Desugar"));
const Expand = lazy(() => import("./Expand"));
const Evaluate = lazy(() => import("./evaluate/Evaluate"));
const Compare = lazy(() => import("./Compare"));
const ProcessesTool = lazy(() => import("../processes/ProcessesTool"));

const distances: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowLeft: -1,
  ArrowDown: 1,
  ArrowUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** Steps the cell's open tool, for an arrow key that nothing else in the cell has a use for. */
export function pressOnTool(id: string, event: KeyboardEvent): void {
  if (event.defaultPrevented || isTyping(event.nativeEvent)) return;
  const keys = chord(event.nativeEvent);
  const distance = distances[keys];
  if (distance === undefined ? jumpBy(id, keys) : stepBy(id, distance)) event.preventDefault();
}

export function ToolPanel({ cell, tool }: { cell: CodeCell; tool: OpenTool }) {
  const number = useNotebook((state) => state.layout.numbers.get(cell.id));
  const givesAnswerAway = !useWasSolved(cell.exercise) && Boolean(cell.exercise?.without?.length);
  return (
    <section className="tool card" aria-label={`${tools[tool.name].title}, cell ${number}`} tabIndex={0}>
      <Guard retryOn={cell} loading={<p className="tool-message">Loading…</p>}>
        {tool.name === "desugar" &&
          (givesAnswerAway ? (
            <p className="tool-message">
              Desugar would do this exercise for you. It opens once you have found the answer.
            </p>
          ) : (
            <Desugar cell={cell} tool={tool} />
          ))}
        {tool.name === "expand" && <Expand cell={cell} tool={tool} />}
        {tool.name === "evaluate" && <Evaluate cell={cell} tool={tool} />}
        {tool.name === "compare" && <Compare cell={cell} tool={tool} />}
        {tool.name === "processes" && <ProcessesTool cell={cell} tool={tool} />}
      </Guard>
    </section>
  );
}

import type { CodeCell } from "../../state/notebook/notebook";
import { useNotebook } from "../../state/notebook/notebookStore";
import { useIsCovered } from "../../state/exercise/prediction";
import { useIsWide } from "../result/useIsWide";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";
import { AstPane } from "./AstPane";
import { Divider } from "./Divider";
import { ResultPane } from "./ResultPane";
import { SourcePane } from "./SourcePane";
import { useSyntax } from "./useSyntax";

const ExercisePanel = lazy(() => import("../exercise/ExercisePanel"));
const PredictionPanel = lazy(() => import("../prediction/PredictionPanel"));

/** From here on, a source may be taller than a small window. */
const TALL = { lines: 16, characters: 800 };

export function CodeCellView({ cell }: { cell: CodeCell }) {
  const { id, source, exercise, prediction, view: { folded = [] } = {} } = cell;
  const isTall = source.length > TALL.characters || source.split("\n").length > TALL.lines;
  // The prompt scrolls into view, which must not hide the result just above it.
  const isLast = useNotebook(({ layout }) => layout.ids.at(-2) === id);
  const isResultCovered = useIsCovered(cell, "result");
  const syntax = useSyntax(source);
  const isWide = useIsWide(id) && !isResultCovered && !folded.includes("result");
  // The shared widths hold only among three open panes.
  const divider = (index: 0 | 1, label: string) =>
    folded.length > 0 ? <div className="divider divider-fixed" /> : <Divider index={index} label={label} />;
  return (
    <div className="card">
      <div
        className={isTall || isLast ? "panes panes-sticky" : "panes"}
        data-folded={folded.join(" ") || undefined}
        data-wide={isWide ? "" : undefined}
      >
        <SourcePane id={id} source={source} parsed={syntax.current} showsRun={!isResultCovered} />
        {(exercise ?? prediction) && (
          <div className="card-feet">
            <Guard>
              {prediction && <PredictionPanel id={id} prediction={prediction} />}
              {exercise && <ExercisePanel id={id} source={source} exercise={exercise} />}
            </Guard>
          </div>
        )}
        {divider(0, "Width of the source")}
        <AstPane cell={cell} syntax={syntax} />
        {!isWide && divider(1, "Width of the tree")}
        <ResultPane key={id} id={id} isFolded={folded.includes("result")} isCovered={isResultCovered} />
      </div>
    </div>
  );
}

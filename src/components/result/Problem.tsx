import type { Place } from "../../engine/shell/protocol";
import { focusCell } from "../../state/focus";
import { findCell, useNotebook } from "../../state/notebookStore";
import { Code } from "../code/Code";
import type { Mark } from "../code/segments";
import { rangeOf, splitMessage } from "./places";

function PlaceLink({ place }: { place: Place }) {
  const number = useNotebook((state) => state.layout.numbers.get(place.cellId));
  const goThere = () => focusCell(place.cellId, rangeOf(place, findCell(place.cellId)?.source ?? "").from);
  return (
    <button type="button" className="place" disabled={number === undefined} onClick={goThere}>
      {number === undefined ? "a deleted cell" : `cell ${number}`}, line {place.line}
      {place.within && `, in ${place.within}`}
    </button>
  );
}

interface ProblemProps {
  readonly tone: "error" | "warning";
  readonly message: string;
  readonly place?: Place;
}

const uncoloured = () => [];

const codeInBackticks = (text: string): Mark[] =>
  Array.from(text.matchAll(/`[^`\n]+`/g), ({ 0: code, index }) => ({
    from: index,
    to: index + code.length,
    className: "hint-code",
  }));

/** An error or a warning: its headline, its hints and where it arose. */
export function Problem({ tone, message, place }: ProblemProps) {
  const [headline, hints] = splitMessage(message);
  return (
    <div className={`problem problem-${tone}`}>
      <Code source={headline} colours={uncoloured} />
      {hints && (
        <div className="problem-hints">
          <Code source={hints} colours={codeInBackticks} />
        </div>
      )}
      {place && <PlaceLink place={place} />}
    </div>
  );
}

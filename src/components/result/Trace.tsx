import { entryText } from "../../engine/shell/failure-text";
import type { Place, TraceEntry } from "../../engine/shell/protocol";
import { focusCell } from "../../state/page/focus";
import { findCell, useNotebook } from "../../state/notebook/notebookStore";
import { rangeOf } from "./places";

function goTo(place: Place): void {
  focusCell(place.cellId, rangeOf(place, findCell(place.cellId)?.source ?? "").from);
}

function Entry({ entry }: { entry: TraceEntry }) {
  const { place } = entry;
  const number = useNotebook((state) => place && state.layout.numbers.get(place.cellId));
  return (
    <button type="button" className="place" disabled={number === undefined} onClick={() => goTo(place!)}>
      {entryText(entry, () => (number === undefined ? "a deleted cell" : `cell ${number}`))}
    </button>
  );
}

/** Any more would push the next cell off the screen. */
const SHOWN_AT_FIRST = 8;

const links = (entries: readonly TraceEntry[]) =>
  entries.map((entry, index) => <Entry key={index} entry={entry} />);

/** Where a problem arose and which calls were waiting, each a link to its place. */
export function Trace({ entries }: { entries: readonly TraceEntry[] }) {
  const rest = entries.slice(SHOWN_AT_FIRST);
  return (
    <>
      {links(entries.slice(0, SHOWN_AT_FIRST))}
      {rest.length > 0 && (
        <details>
          <summary className="place">{rest.length} more</summary>
          {links(rest)}
        </details>
      )}
    </>
  );
}

// Which texts on a learner's page were last changed by the teacher, or by going from one view to the other.
import type { Notebook } from "../../notebook/notebook";
import { spellingIn } from "./merge";

const switched = new Set<string>();

/** By the names that their editors have for them. */
const textsOf = ({ cells }: Notebook): Map<string, string> =>
  new Map(
    cells.flatMap((cell) => [
      [cell.id, cell.source],
      [`${cell.id} compared`, spellingIn(cell)],
    ]),
  );

export function noteTexts(before: Notebook, after: Notebook, isSwitch: boolean): void {
  const earlier = textsOf(before);
  for (const [textId, text] of textsOf(after)) {
    if (text === earlier.get(textId)) continue;
    if (isSwitch) switched.add(textId);
    else switched.delete(textId);
  }
}

export const isSwitchedText = (textId: string): boolean => switched.has(textId);

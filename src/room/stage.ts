// Changes to the stage: a keystroke in a long notebook crosses the network as a few characters.
import { FormatError } from "../reading/fields";
import { LIMITS, type Splice, type Stage, STAGE_PARTS, type StageChange, type StagePart } from "./protocol";

function spliceBetween(before: string, after: string): Splice {
  const shared = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shared && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  while (
    head + tail < shared &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  return [head, after.slice(head, after.length - tail), tail];
}

/** Names `parts`, which by default are those that differ. */
export function changeBetween(
  before: Stage,
  after: Stage,
  parts: readonly StagePart[] = STAGE_PARTS.filter((part) => before[part] !== after[part]),
): StageChange {
  const changeOf = (part: StagePart) =>
    after[part] === undefined ? null : spliceBetween(before[part] ?? "", after[part]);
  return Object.fromEntries(parts.map((part) => [part, changeOf(part)]));
}

/** Throws a FormatError if the change does not fit the stage, or makes a part too long. */
export function applyChange(stage: Stage, change: StageChange): Stage {
  const next: { [_ in StagePart]?: string } = { ...stage };
  for (const part of STAGE_PARTS) {
    const splice = change[part];
    if (splice === null) delete next[part];
    if (!splice) continue;
    const [head, middle, tail] = splice;
    const before = stage[part] ?? "";
    if (head + tail > before.length) throw new FormatError(`The change does not fit "${part}".`);
    if (head + middle.length + tail > LIMITS.stagePart) throw new FormatError(`"${part}" is too long.`);
    next[part] = before.slice(0, head) + middle + before.slice(before.length - tail);
  }
  return next;
}

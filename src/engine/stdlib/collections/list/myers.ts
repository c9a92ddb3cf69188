// Myers's O(ND) difference algorithm.

import { type Task, breathe, call } from "../../../runtime";
import { type Atom, NIL, type Term, atom, equals, isTruthy, list, tuple } from "../../../term";

const [EQ, DEL, INS, DIFF] = ["eq", "del", "ins", "diff"].map(atom);

/** Neighbouring edits of one kind. A `diff` stands alone, with what the callback said as its item. */
interface Run {
  readonly kind: Atom;
  items: Term[];
}

/** How far a way through both lists has come: its last run, and the way before that. */
interface Reach {
  readonly left: number;
  readonly right: number;
  readonly run?: Run;
  readonly before?: Reach;
}

const after = (before: Reach, kind: Atom, items: Term[]): Reach => ({
  left: before.left + (kind === INS ? 0 : items.length),
  right: before.right + (kind === DEL ? 0 : items.length),
  run: { kind, items },
  before,
});

/** The runs of a way, none empty and each as long as it can be. */
function runsOf(end: Reach): Run[] {
  const steps: Run[] = [];
  for (let at: Reach | undefined = end; at?.run; at = at.before) steps.push(at.run);
  return merged(steps.reverse());
}

function merged(steps: readonly Run[]): Run[] {
  const runs: Run[] = [];
  for (const { kind, items } of steps) {
    if (items.length > 0 && (kind === DIFF || kind !== runs.at(-1)?.kind)) runs.push({ kind, items: [] });
    for (const item of items) runs.at(-1)!.items.push(item);
  }
  return runs;
}

/** An insertion that repeats the equal run before it changes places with that, so that two equal runs join. */
function withInsertionsMoved(runs: readonly Run[]): Run[] {
  const moved = runs.slice();
  for (let index = moved.length - 3; index > 0; index--) {
    const [same, inserted, next] = moved.slice(index, index + 3);
    if (moved[index - 1].kind === DIFF || same.kind !== EQ || inserted?.kind !== INS || next?.kind !== EQ)
      continue;
    if (equals(list(same.items), list(inserted.items)))
      moved.splice(index - 1, 4, ...merged([moved[index - 1], inserted, same, next]));
  }
  return moved;
}

/** `describe` may say how two items differ, which then takes the place of deleting or inserting one. */
export function* editScript(lefts: readonly Term[], rights: readonly Term[], describe?: Term): Task {
  function* edited(from: Reach, kind: Atom): Task<Reach> {
    const [left, right] = [lefts[from.left], rights[from.right]];
    const asks = describe !== undefined && left !== undefined && right !== undefined;
    const description = asks ? yield call(describe, left, right) : NIL;
    if (isTruthy(description)) return after(from, DIFF, [description]);
    const item = kind === INS ? right : left;
    if (item !== undefined) return after(from, kind, [item]);
    return kind === INS ? from : { ...from, left: from.left + 1 };
  }

  function pastEqualItems(from: Reach): Reach {
    const same: Term[] = [];
    for (let { left, right } = from; left < lefts.length && right < rights.length; left++, right++) {
      if (!equals(lefts[left], rights[right])) break;
      same.push(lefts[left]);
    }
    return same.length > 0 ? after(from, EQ, same) : from;
  }

  // One more edit in each round, and the farthest reach for each number of insertions among them.
  for (let frontier: Reach[] = []; ;) {
    const next: Reach[] = [];
    for (let insertions = 0; insertions <= frontier.length; insertions++) {
      yield breathe();
      const [fewer, asMany] = [frontier[insertions - 1], frontier[insertions]];
      const inserts = fewer && (!asMany || fewer.left > asMany.left);
      const from = inserts ? fewer : asMany;
      const reach = pastEqualItems(from ? yield* edited(from, inserts ? INS : DEL) : { left: 0, right: 0 });
      if (reach.left >= lefts.length && reach.right >= rights.length) {
        const runs = withInsertionsMoved(runsOf(reach));
        return list(runs.map(({ kind, items }) => tuple(kind, kind === DIFF ? items[0] : list(items))));
      }
      next.push(reach);
    }
    frontier = next;
  }
}

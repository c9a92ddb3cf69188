// Myers's O(ND) difference algorithm.

import { type Task, breathe, call } from "../../../runtime";
import { Atom, Cons, NIL, type Term, atom, equals, isTruthy, list, tuple, unroll } from "../../../term";

const [EQ, DEL, INS, DIFF] = ["eq", "del", "ins", "diff"].map(atom);

/** A way through both lists, as its last edit and the way before it. */
interface Path {
  readonly left: number;
  readonly right: number;
  readonly edit?: { readonly kind: Atom; readonly item: Term; readonly before: Path };
}

const extend = (before: Path, kind: Atom, item: Term): Path => ({
  left: before.left + (kind === INS ? 0 : 1),
  right: before.right + (kind === DEL ? 0 : 1),
  edit: { kind, item, before },
});

function scriptOf(path: Path): Term {
  // The latest edit comes first, and the group that is being filled is last.
  const groups: { kind: Atom; items: Term }[] = [];
  for (let { edit } = path; edit; edit = edit.before.edit) {
    const [after, inserted, current] = [groups.at(-3), groups.at(-2), groups.at(-1)];
    if (current?.kind === edit.kind && edit.kind !== DIFF) {
      current.items = new Cons(edit.item, current.items);
      continue;
    }
    // An insertion that repeats what is before it moves there, so that the equal parts join.
    if (
      after?.kind === EQ &&
      inserted?.kind === INS &&
      current?.kind === EQ &&
      equals(current.items, inserted.items)
    ) {
      after.items = list(unroll(current.items).items, after.items);
      groups.pop();
      if (edit.kind === INS) {
        inserted.items = new Cons(edit.item, inserted.items);
        continue;
      }
    }
    groups.push({ kind: edit.kind, items: edit.kind === DIFF ? edit.item : list([edit.item]) });
  }
  return list(groups.reverse().map(({ kind, items }) => tuple(kind, items)));
}

export function* editScript(lefts: readonly Term[], rights: readonly Term[], describe?: Term): Task {
  function* move(path: Path, kind: Atom): Task<Path> {
    const [left, right] = [lefts[path.left], rights[path.right]];
    const nested =
      describe !== undefined && left !== undefined && right !== undefined
        ? yield call(describe, left, right)
        : NIL;
    if (isTruthy(nested)) return extend(path, DIFF, nested);
    if (kind === INS) return right === undefined ? path : extend(path, INS, right);
    return left === undefined ? { ...path, left: path.left + 1 } : extend(path, DEL, left);
  }

  let previous: Path[] = [];
  for (let distance = 0; ; distance++) {
    const paths: Path[] = [];
    for (let index = 0; index <= distance; index++) {
      yield breathe();
      const [lower, upper] = [previous[index - 1], previous[index]];
      let path: Path = { left: 0, right: 0 };
      if (lower && (!upper || lower.left > upper.left)) path = yield* move(lower, INS);
      else if (upper) path = yield* move(upper, DEL);
      while (
        path.left < lefts.length &&
        path.right < rights.length &&
        equals(lefts[path.left], rights[path.right])
      )
        path = extend(path, EQ, lefts[path.left]);
      if (path.left >= lefts.length && path.right >= rights.length) return scriptOf(path);
      paths.push(path);
    }
    previous = paths;
  }
}

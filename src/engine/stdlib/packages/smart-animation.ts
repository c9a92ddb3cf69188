// The package plays its steps by a timer. Here the reader turns them, one click at a time.

import { type Task, call, callRemote, nativeFun } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Fun, type Term, type Tuple, atom, binary, keyword, list, tuple } from "../../term";
import { installable } from "./installable";

const { def, module } = installable("SmartAnimation", "Shows one step of an explanation at a time.");

/** Each button's label, and the step that it leads to. */
const MOVES: readonly (readonly [string, (index: number) => number])[] = [
  ["Previous", (index) => index - 1],
  ["Next", (index) => index + 1],
  ["Start over", () => 0],
];

function* stepper(steps: Term, count: number, draw: Fun): Task {
  const frame = yield callRemote("Kino.Frame", "new");
  function* showStep(index: number): Task {
    const picture = yield call(draw, yield callRemote("Enum", "at", steps, index));
    const place = yield callRemote("Kino.Text", "new", binary(`Step ${index + 1} of ${count}`));
    yield callRemote(
      "Kino.Frame",
      "render",
      frame,
      yield callRemote("Kino.Layout", "grid", list([place, picture])),
    );
    return index;
  }
  const buttons: Term[] = [];
  for (const [label] of MOVES) buttons.push(yield callRemote("Kino.Control", "button", binary(label)));
  const tagged = list(buttons.map((button, move) => tuple(move, button)));
  const onClick = nativeFun(2, function* (event, index) {
    const [, move] = MOVES[Number((event as Tuple).items[0])];
    const wanted = move(Number(index));
    return tuple(atom("cont"), yield* showStep(Math.min(Math.max(wanted, 0), count - 1)));
  });
  yield callRemote(
    "Kino",
    "listen",
    yield callRemote("Kino.Control", "tagged_stream", tagged),
    yield* showStep(0),
    onClick,
  );
  const row = yield callRemote("Kino.Layout", "grid", list(buttons), keyword({ columns: MOVES.length }));
  return yield callRemote("Kino.Layout", "grid", list([row, frame]));
}

def(
  "new(range, fun, opts \\\\ [])",
  [is.struct("Range"), is.fun(1), is.options],
  "Draws what `fun` gives for each number of the range, with buttons to go back and forth.",
  function* (steps, draw) {
    const count = Number(yield callRemote("Range", "size", steps));
    return count > 0 ? yield* stepper(steps, count, draw) : yield callRemote("Kino", "nothing");
  },
);

export default [module];

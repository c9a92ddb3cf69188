import { type Answer, libraryImplementation } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Integer, OK, type Term, bool, errorTuple, okTuple, tuple } from "../../term";

interface Implementation<Value> {
  reduce(value: Value, command: Term, reducer: Term): Answer;
  /** Each of these is left out, or gives `undefined`, where only a walk can tell. */
  count?(value: Value): Integer;
  has?(value: Value, item: Term): boolean | undefined;
  slicer?(value: Value): Term;
}

export function implementEnumerable<Value>(
  type: string,
  check: is.Check<Value>,
  { reduce, count, has, slicer }: Implementation<Value>,
): void {
  const { def, module } = libraryImplementation("Enumerable", type);
  const mustWalk = errorTuple(module.name);
  def("reduce(enumerable, acc, fun)", [check, is.term, is.term], "", reduce);
  def("count(enumerable)", [check], "", (value) => (count ? okTuple(count(value)) : mustWalk));
  def("member?(enumerable, element)", [check, is.term], "", (value, item) => {
    const found = has?.(value, item);
    return found === undefined ? mustWalk : okTuple(bool(found));
  });
  def("slice(enumerable)", [check], "", (value) =>
    count && slicer ? tuple(OK, count(value), slicer(value)) : mustWalk,
  );
}

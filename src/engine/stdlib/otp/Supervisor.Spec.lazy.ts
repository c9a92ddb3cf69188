// The way to describe children before Elixir 1.5, which many books still show.

import { show } from "../../print";
import { argumentError, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  INFINITY,
  type Term,
  Tuple,
  atom,
  equals,
  field,
  keywordGet,
  list,
  okTuple,
  tuple,
} from "../../term";

const { def } = library("Supervisor.Spec", "The deprecated way to describe a supervisor's children.");

for (const [type, shutdown] of [
  ["worker", 5000],
  ["supervisor", INFINITY],
] as const)
  def(
    `${type}(module, args, options \\\\ [])`,
    [is.term, is.term, is.options],
    "",
    (module, args, options) => {
      const option = (key: string, fallback: Term): Term => keywordGet(options, key) ?? fallback;
      return tuple(
        option("id", module),
        tuple(module, option("function", atom("start_link")), args),
        option("restart", atom("permanent")),
        option("shutdown", shutdown),
        atom(type),
        option("modules", list([module])),
      );
    },
  );

def("supervise(children, options)", [is.items, is.list], "", (children, options) => {
  const strategy = keywordGet(options, "strategy");
  if (strategy === undefined) throw argumentError("expected :strategy option to be given");
  const ids = children.map((child) =>
    child instanceof Tuple ? child.items[0] : (field(child, "id") ?? child),
  );
  const repeated = ids.find((id, index) => ids.slice(index + 1).some((other) => equals(id, other)));
  if (repeated !== undefined)
    throw argumentError(
      `duplicate ID ${show(repeated)} found in the supervisor specification, please explicitly pass the :id option when defining this worker/supervisor`,
    );
  const limits = [keywordGet(options, "max_restarts") ?? 3, keywordGet(options, "max_seconds") ?? 5];
  return okTuple(tuple(tuple(strategy, ...limits), list(children)));
});

import { warnAt } from "../../expand";
import { show } from "../../print";
import { callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, OK, list, tagged, tupleItems } from "../../term";
import { toArray } from "../collections/walking";
import { declareCallbacks } from "../support/callbacks";
import { assignIn, declareEngine } from "./engine";

const engine = library("EEx.Engine", "What turns the parts of a template into code, and the default way to.");
const { def } = engine;

declareCallbacks(
  engine.module,
  "init/1 handle_text/3 handle_expr/3 handle_end/1 handle_body/1 handle_begin/1",
);
declareEngine(engine, (code) => code);

def(
  "handle_assign(arg)",
  [is.term],
  "Rewrites `@name` to a look-up in `assigns`.",
  (code) => assignIn(code) ?? code,
);

def("fetch_assign!(assigns, key)", [is.term, is.term], "", function* (assigns, key) {
  const found = tagged(yield callRemote("Access", "fetch", assigns, key), OK, 2);
  if (found) return found[0];
  const keys = (yield* toArray(assigns)).flatMap((pair) => tupleItems(pair, 2)?.slice(0, 1) ?? []);
  warnAt(
    undefined,
    `assign @${show(key).slice(1)} not available in EEx template\nIt has ${show(list(keys))}.`,
  );
  return NIL;
});

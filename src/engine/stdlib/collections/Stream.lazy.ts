import { Printed, algebra, toPrinted } from "../../print";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { EMPTY, NIL, OK, field, keyword, reversed } from "../../term";
import { definspect } from "../inspect/definspect";
import { implementEnumerable } from "./implementing";
import { reduceStream } from "./stream/stages";
import { walk } from "./walking";
import "./stream/filters";
import "./stream/generators";
import "./stream/transformers";

const { def, defstruct } = library(
  "Stream",
  "Lazy enumerables: they describe work, which is done when `Enum` asks for items.",
);

defstruct({ enum: NIL, funs: EMPTY, accs: EMPTY, done: NIL });

const isStream = is.struct("Stream");

implementEnumerable("Stream", isStream, { reduce: reduceStream });

definspect("Stream", function* (stream, options) {
  const parts = keyword({ enum: field(stream, "enum"), funs: reversed(field(stream, "funs")!) });
  const printed = yield* toPrinted(parts, options);
  return new Printed(algebra.concat("#Stream<", printed.doc, ">"), printed.options);
});

def("run(stream)", [is.term], "Runs a stream for its effects, and returns `:ok`.", function* (stream) {
  yield* walk(stream, () => false);
  return OK;
});

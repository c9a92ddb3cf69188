// Module names, put together and taken apart.

import { show } from "../../../print";
import { argumentError, functionClause, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Atom, NIL, type Term, atom, binary, isBinary, list, textOf } from "../../../term";
import { textToExistingAtom } from "../../text/atoms";

const { def } = library("Module");

const segment = is.either(is.atom, is.binary);

function joined(segments: readonly Term[]): string {
  const texts = segments
    .filter((each) => each !== NIL)
    .map((each) => {
      if (each instanceof Atom) return each.name;
      if (isBinary(each)) return textOf(each);
      throw functionClause("Module", "concat", [list(segments)]);
    });
  if (texts[0] === "Elixir" && segments[0] !== NIL) texts.shift();
  return ["Elixir", ...texts.map((text) => text.replace(/^(Elixir)?\./, ""))].join(".");
}

def("concat(list)", [is.items], "Joins aliases, atoms and strings into one alias.", (all) =>
  atom(joined(all)),
);
def("concat(left, right)", [segment, segment], "Joins two names into one alias.", (...both) =>
  atom(joined(both)),
);
def("safe_concat(list)", [is.items], "Like `concat/1`, but only if that atom exists.", (all) =>
  textToExistingAtom(joined(all)),
);
def(
  "safe_concat(left, right)",
  [segment, segment],
  "Like `concat/2`, but only if that atom exists.",
  (...both) => textToExistingAtom(joined(both)),
);

def("split(module)", [segment], "The parts of an alias, as strings.", (module) => {
  const [prefix, ...parts] = (module instanceof Atom ? module.name : textOf(module)).split(".");
  if (prefix !== "Elixir" || parts.length === 0)
    throw argumentError(`expected an Elixir module, got: ${show(module)}`);
  return list(parts.map(binary));
});

import { currentProcess, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { NIL, type Term, TermMap, UNDEFINED, equals, list } from "../../term";
import { pairList } from "../collections/map/pairs";
import { dictionaryPut, dictionaryDelete, dictionaryGet } from "../signals/dictionary";

/** Elixir reads Erlang's `:undefined` as absent, even where it was stored. */
const orElse = (value: Term | undefined, fallback: Term): Term =>
  value === undefined || value === UNDEFINED ? fallback : value;

const elixir = library("Process");
const erlang = library("erlang");

for (const [{ def }, absent, remove] of [
  [elixir, NIL, "delete"],
  [erlang, UNDEFINED, "erase"],
] as const) {
  def("get()", [], "Every entry of the process dictionary.", () => pairList(currentProcess().dictionary));
  def(
    "put(key, value)",
    [is.term, is.term],
    "Stores a value in the process dictionary; returns the former one.",
    (key, value) => orElse(dictionaryPut(key, value), absent),
  );
  def(`${remove}(key)`, [is.term], "Removes a key from the process dictionary; returns its value.", (key) =>
    orElse(dictionaryDelete(key), absent),
  );
  def("get_keys()", [], "The keys of the process dictionary.", () =>
    list(currentProcess().dictionary.keys()),
  );
  def("get_keys(value)", [is.term], "The keys of the process dictionary that hold `value`.", (value) =>
    list(
      currentProcess()
        .dictionary.entries()
        .flatMap(([key, held]) => (equals(held, value) ? [key] : [])),
    ),
  );
}

const GET_DOC = "A value from the process dictionary.";
elixir.def("get(key, default \\\\ nil)", [is.term, is.orNil], GET_DOC, (key, fallback) =>
  orElse(dictionaryGet(key), fallback),
);
erlang.def("get(key)", [is.term], GET_DOC, (key) => dictionaryGet(key) ?? UNDEFINED);
erlang.def("erase()", [], "Empties the process dictionary; returns what it held.", () => {
  const self = currentProcess();
  const former = pairList(self.dictionary);
  self.dictionary = TermMap.empty;
  return former;
});

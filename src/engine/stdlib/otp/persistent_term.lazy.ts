import { badArgument, library, perWorld, plainBadArgument } from "../../runtime";
import * as is from "../../runtime/checks";
import { OK, TermMap, bool, equals } from "../../term";
import { pairList } from "../collections/map/pairs";

const { def } = library("persistent_term", "Values that every process can read.");
const store = perWorld(() => ({ terms: TermMap.empty }));

def("get()", [], "All `{key, value}` pairs.", () => pairList(store().terms));
def("get(key)", [is.term], "The value under a key, which must be there.", (key) => {
  const value = store().terms.get(key);
  if (value === undefined) throw badArgument(1, "no persistent term stored with this key");
  return value;
});
def(
  "get(key, default)",
  [is.term, is.term],
  "The value under a key, or the default.",
  (key, fallback) => store().terms.get(key) ?? fallback,
);
def("put(key, value)", [is.term, is.term], "Stores a value.", (key, value) => {
  store().terms = store().terms.put(key, value);
  return OK;
});
def(
  "put_new(key, value)",
  [is.term, is.term],
  "Stores a value, unless the key has another.",
  (key, value) => {
    if (!equals(store().terms.get(key) ?? value, value)) throw plainBadArgument();
    store().terms = store().terms.put(key, value);
    return OK;
  },
);
def("erase(key)", [is.term], "Removes a key; returns whether it was there.", (key) => {
  const { terms } = store();
  store().terms = terms.delete(key);
  return bool(terms.has(key));
});

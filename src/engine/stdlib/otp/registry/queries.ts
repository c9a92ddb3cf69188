import { show } from "../../../print";
import { type Task, argumentError, badArgument, currentProcess, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { NIL, OK, TRUE, type Term, type Tuple, list, listItems, tuple, tupleItems } from "../../../term";
import { ANYTHING, WHOLE_ROW, applyClauses, clausesOf } from "../ets/match-spec";
import { Registry, entryOf, isRegistry } from "./state";

const { def } = library("Registry");

function* matching({ rows }: Registry, key: Term, pattern: Term, guards: Term): Task<Tuple[]> {
  const clauses = clausesOf(list([tuple(tuple(ANYTHING, ANYTHING, pattern), guards, list([WHOLE_ROW]))]));
  if (!clauses) throw badArgument(2, "not a valid match specification");
  const matched: Tuple[] = [];
  for (const row of [...rows.lookup(key)]) if (yield* applyClauses(clauses, row)) matched.push(row);
  return matched;
}

const MATCHING = [isRegistry, is.term, is.term, is.options] as const;
def(
  "match(registry, key, pattern, guards \\\\ [])",
  MATCHING,
  "The entries under a key whose values fit a pattern.",
  function* (...args) {
    return list((yield* matching(...args)).map(entryOf));
  },
);
def(
  "count_match(registry, key, pattern, guards \\\\ [])",
  MATCHING,
  "How many values under a key fit a pattern.",
  function* (...args) {
    return (yield* matching(...args)).length;
  },
);
def(
  "unregister_match(registry, key, pattern, guards \\\\ [])",
  MATCHING,
  "Removes the caller's entries under a key that fit a pattern.",
  function* (registry, key, ...query) {
    const doomed = new Set(yield* matching(registry, key, ...query));
    registry.unregister(currentProcess(), key, (row) => doomed.has(row));
    return OK;
  },
);

function* selecting(name: string, { rows }: Registry, specification: Term): Task<Term[]> {
  const isShaped = listItems(specification)?.every((clause) =>
    tupleItems(tupleItems(clause, 3)?.[0] ?? NIL, 3),
  );
  if (!isShaped)
    throw argumentError(`invalid match specification in Registry.${name}/2: ${show(specification)}`);
  const clauses = clausesOf(specification);
  if (!clauses) throw badArgument(2, "not a valid match specification");
  const results: Term[] = [];
  for (const row of rows.all()) {
    // `:"$_"` shows an entry as real Elixir stores it.
    const result = yield* applyClauses(clauses, row, tuple(row.items[0], entryOf(row)));
    if (result !== undefined) results.push(result);
  }
  return results;
}

def(
  "select(registry, spec)",
  [isRegistry, is.list],
  "Runs a match specification over all `{key, pid, value}` entries.",
  function* (registry, specification) {
    return list(yield* selecting("select", registry, specification));
  },
);
def(
  "count_select(registry, spec)",
  [isRegistry, is.list],
  "How many entries a match specification turns into `true`.",
  function* (registry, specification) {
    return (yield* selecting("count_select", registry, specification)).filter((result) => result === TRUE)
      .length;
  },
);

// The functions of `:ets` that walk or search a table.

import { type Task, badArgument, call, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  FALSE,
  Handle,
  TRUE,
  type Term,
  Tuple,
  atom,
  bool,
  charlist,
  equals,
  errorTuple,
  keyword,
  list,
  okTuple,
  tuple,
} from "../../../term";
import { ALL_VARIABLES, type Clause, WHOLE_ROW, applyClauses, clausesOf, select } from "./match-spec";
import { type Table, readable, writable } from "./table";

const { def, defbif } = library("ets");
const END = atom("$end_of_table");
const specification = is.check("not a valid match specification", clausesOf);
const patternGiving = (result: Term): is.Check<Clause[]> =>
  is.check("", (pattern) => [{ pattern, guards: [], result }]);

function* results({ rows }: Table, clauses: readonly Clause[]): Task<Term[]> {
  return (yield* select(rows, clauses)).map(([, result]) => result);
}

interface Pages {
  readonly results: readonly Term[];
  readonly start: number;
  readonly limit: number;
}

function page({ results, start, limit }: Pages): Term {
  if (start >= results.length) return END;
  const rest =
    start + limit > results.length ? END : new Handle<Pages>({ results, start: start + limit, limit });
  return tuple(list(results.slice(start, start + limit)), rest);
}

const continuation = is.check<Pages>("invalid continuation", (term) =>
  term === END
    ? { results: [], start: 0, limit: 0 }
    : term instanceof Handle && "limit" in term.payload
      ? term.payload
      : undefined,
);

const SEARCHES: [name: string, parameter: string, query: is.Check<Clause[]>, doc: string][] = [
  [
    "match",
    "pattern",
    patternGiving(ALL_VARIABLES),
    'For each row that fits the pattern, the values of its `:"$1"`, `:"$2"` and so on.',
  ],
  [
    "match_object",
    "pattern",
    patternGiving(WHOLE_ROW),
    "The rows that fit a pattern, in which `:_` is anything.",
  ],
  ["select", "match_spec", specification, "What a match specification makes of the rows that it accepts."],
  ["select_reverse", "match_spec", specification, "`select`, from the last key back."],
];

for (const [name, parameter, query, doc] of SEARCHES) {
  function* search(table: Table, clauses: readonly Clause[]): Task<Term[]> {
    const found = yield* results(table, clauses);
    return name === "select_reverse" ? found.reverse() : found;
  }
  defbif(`${name}(table, ${parameter})`, [readable, query], doc, function* (table, clauses) {
    return list(yield* search(table, clauses));
  });
  defbif(
    `${name}(table, ${parameter}, limit)`,
    [readable, query, is.positive],
    doc,
    function* (table, clauses, limit) {
      return page({ results: yield* search(table, clauses), start: 0, limit });
    },
  );
  defbif(`${name}(continuation)`, [continuation], "The next page of a search with a limit.", page);
}

function* deleteSelected({ rows }: Table, clauses: readonly Clause[]): Task {
  const doomed = (yield* select(rows, clauses)).filter(([, result]) => result === TRUE);
  for (const [row] of doomed) rows.remove(rows.keyOf(row), (other) => other === row);
  return doomed.length;
}

defbif(
  "select_count(table, match_spec)",
  [readable, specification],
  "How many rows the specification turns into `true`.",
  function* (table, clauses) {
    return (yield* results(table, clauses)).filter((result) => result === TRUE).length;
  },
);
defbif(
  "select_delete(table, match_spec)",
  [writable, specification],
  "Deletes the rows that the specification turns into `true`, and counts them.",
  deleteSelected,
);
defbif(
  "match_delete(table, pattern)",
  [writable, patternGiving(TRUE)],
  "Deletes the rows that fit a pattern.",
  function* (table, clauses) {
    yield* deleteSelected(table, clauses);
    return TRUE;
  },
);
defbif(
  "select_replace(table, match_spec)",
  [writable, specification],
  "Replaces rows by what the specification makes of them, and counts them.",
  function* ({ rows }, clauses) {
    const selected = yield* select(rows, clauses);
    const keepsKey = ([row, result]: [Tuple, Term]): boolean =>
      result instanceof Tuple && equals(rows.keyOf(result) ?? END, rows.keyOf(row));
    if (!selected.every(keepsKey)) throw badArgument(2, "not a valid match specification");
    for (const [row, result] of selected) {
      rows.remove(rows.keyOf(row), (other) => other === row);
      rows.insert(result as Tuple);
    }
    return selected.length;
  },
);

defbif("tab2list(table)", [readable], "All rows.", ({ rows }) => list(rows.all()));

for (const [name, direction] of [
  ["foldl", "first"],
  ["foldr", "last"],
])
  def(
    `${name}(fun, acc, table)`,
    [is.term, is.term, readable],
    `Reduces the rows, from the ${direction}.`,
    function* (fun, initial, { rows }) {
      let accumulator = initial;
      for (const row of direction === "first" ? rows.all() : rows.all().reverse())
        accumulator = yield call(fun, row, accumulator);
      return accumulator;
    },
  );

for (const [edge, step, side] of [
  ["first", "next", "after"],
  ["last", "prev", "before"],
] as const) {
  // Only an ordered set has a backward direction.
  const neighbour = ({ rows }: Table, key?: Term): Term =>
    rows.store[rows.type === "ordered_set" ? side : "after"](key)?.key ?? END;
  const beside = (table: Table, key: Term): Term => {
    if (table.rows.type !== "ordered_set" && !table.isFixed && table.rows.lookup(key).length === 0)
      throw badArgument(2, "not a key that exists in the table");
    return neighbour(table, key);
  };
  for (const [suffix, what, give] of [
    ["", "", (_table: Table, key: Term): Term => key],
    [
      "_lookup",
      " with its rows",
      ({ rows }: Table, key: Term): Term => (key === END ? END : tuple(key, list(rows.lookup(key)))),
    ],
  ] as const) {
    defbif(
      `${edge}${suffix}(table)`,
      [readable],
      `The ${edge} key${what}, or \`:"$end_of_table"\`.`,
      (table) => give(table, neighbour(table)),
    );
    defbif(
      `${step}${suffix}(table, key)`,
      [readable, is.term],
      `The key ${side} this one${what}, or \`:"$end_of_table"\`.`,
      (table, key) => give(table, beside(table, key)),
    );
  }
}

defbif(
  "safe_fixtable(table, fix)",
  [readable, is.boolean],
  "Allows `next` to go on from a key that has been deleted.",
  (table, fix) => {
    table.isFixed = fix;
    return TRUE;
  },
);

class CompiledSpecification extends Handle<Clause[]> {}

defbif(
  "match_spec_compile(match_spec)",
  [specification],
  "Prepares a specification for `match_spec_run`.",
  (clauses) => new CompiledSpecification(clauses),
);
def("is_compiled_ms(term)", [is.term], "Whether `match_spec_compile` made this.", (term) =>
  bool(term instanceof CompiledSpecification),
);
defbif(
  "match_spec_run(items, compiled)",
  [
    is.items,
    is.check("not a compiled match specification", (term) =>
      term instanceof CompiledSpecification ? term.payload : undefined,
    ),
  ],
  "`select` on a list.",
  function* (items, clauses) {
    const accepted = [];
    for (const item of items) accepted.push(yield* applyClauses(clauses, item));
    return list(accepted.filter((result) => result !== undefined));
  },
);
def(
  "test_ms(row, match_spec)",
  [is.term, is.term],
  "What a specification makes of one row: `{:ok, result}`, with `false` if nothing.",
  function* (row, given) {
    const clauses = clausesOf(given);
    if (!clauses) return errorTuple(keyword({ error: charlist("This is no valid match specification.") }));
    return okTuple((yield* applyClauses(clauses, row)) ?? FALSE);
  },
);

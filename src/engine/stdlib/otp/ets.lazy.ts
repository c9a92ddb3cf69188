import { add, badArgument, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  FALSE,
  NONE,
  TRUE,
  type Term,
  Tuple,
  UNDEFINED,
  atom,
  bool,
  compare,
  equals,
  isInteger,
  isList,
  keyword,
  list,
  listItems,
  oneOrMany,
  tuple,
  tupleItems,
} from "../../term";
import { isProcess } from "../signals/arguments";
import { LOCAL_NODE } from "../signals/signals";
import type { Rows } from "./ets/rows";
import { Table, findTable, owned, readable, tables, writable } from "./ets/table";
import "./ets/from-function";
import "./ets/queries";

const { defbif } = library("ets", "Tables of tuples that processes share, and change in place.");
const NO_KEY = "not a key that exists in the table";

/** For a function that changes something and answers `true`. */
const effect =
  <Args extends unknown[]>(action: (...args: Args) => unknown) =>
  (...args: Args): Term => {
    action(...args);
    return TRUE;
  };

defbif(
  "new(name, options)",
  [is.atom, is.items],
  "Makes a table, which lives as long as the process that owns it.",
  (name, options) => new Table(name, options).identifier,
);
defbif(
  "delete(table)",
  [writable],
  "Deletes the whole table.",
  effect((table) => table.drop()),
);
defbif("all()", [], "All tables.", () => list(Array.from(tables().all, ({ identifier }) => identifier)));
defbif(
  "whereis(name)",
  [is.atom],
  "The reference of a named table, or `:undefined`.",
  (name) => findTable(name) ?? UNDEFINED,
);
defbif("rename(table, name)", [writable, is.atom], "Gives the table another name.", (table, name) => {
  table.rename(name);
  return table.identifier;
});
defbif(
  "give_away(table, pid, data)",
  [owned, isProcess, is.term],
  "Makes another process the owner.",
  effect((table, receiver, data) => {
    if (receiver === table.owner) throw badArgument(2, "the process is already the owner of the table");
    if (!receiver.alive) throw badArgument(2, "the pid refers to a terminated process");
    table.transfer(receiver, data);
  }),
);
defbif(
  "setopts(table, options)",
  [owned, is.term],
  "Sets the table's heir.",
  effect((table, options) => {
    if (!oneOrMany(options).every((option) => table.setHeir(option))) throw badArgument(2, "invalid options");
  }),
);

function factsOf(table: Table): Record<string, Term> {
  const { rows, tuning } = table;
  const tuned = ["decentralized_counters", "read_concurrency", "write_concurrency", "compressed"];
  return {
    id: table,
    ...Object.fromEntries(tuned.map((name) => [name, tuning.get(name) ?? FALSE])),
    owner: table.owner,
    heir: table.heir?.pid ?? NONE,
    name: table.name,
    size: rows.size,
    node: LOCAL_NODE,
    named_table: bool(table.isNamed),
    type: atom(rows.type),
    keypos: rows.keyIndex + 1,
    protection: atom(table.access),
  };
}

defbif("info(table)", [is.term], "Facts about a table, or `:undefined`.", (given) => {
  const table = findTable(given);
  return table ? keyword(factsOf(table)) : UNDEFINED;
});
defbif("info(table, item)", [is.term, is.term], "One fact about a table, such as `:size`.", (given, item) => {
  const table = findTable(given);
  if (!table) return UNDEFINED;
  if (item === atom("memory")) throw notAvailable("the memory use of a table");
  const facts = factsOf(table);
  if (item instanceof Atom && Object.hasOwn(facts, item.name)) return facts[item.name];
  throw badArgument(2, "not a valid info item");
});

function rowsIn(given: Term, { keyIndex }: Rows): Tuple[] {
  if (!isList(given) && !(given instanceof Tuple)) throw badArgument(2, "not a tuple");
  const rows = given instanceof Tuple ? [given] : listItems(given);
  if (rows?.every((row): row is Tuple => row instanceof Tuple && row.items.length > keyIndex)) return rows;
  throw badArgument(2, "not a non-empty tuple or a list of non-empty tuples");
}

defbif(
  "insert(table, rows)",
  [writable, is.term],
  "Adds a tuple or a list of them; in a set, a row replaces the one with its key.",
  effect(({ rows }, given) => rowsIn(given, rows).forEach((row) => rows.insert(row))),
);
defbif(
  "insert_new(table, rows)",
  [writable, is.term],
  "Inserts unless a key is taken; returns whether it did.",
  ({ rows }, given) => {
    const fresh = rowsIn(given, rows);
    if (fresh.some((row) => rows.lookup(rows.keyOf(row)).length > 0)) return FALSE;
    for (const row of fresh) rows.insert(row);
    return TRUE;
  },
);
defbif("lookup(table, key)", [readable, is.term], "The rows with this key, as a list.", ({ rows }, key) =>
  list(rows.lookup(key)),
);
defbif("member(table, key)", [readable, is.term], "Whether a row has this key.", ({ rows }, key) =>
  bool(rows.lookup(key).length > 0),
);
defbif(
  "delete(table, key)",
  [writable, is.term],
  "Deletes the rows with this key.",
  effect(({ rows }, key) => rows.remove(key)),
);
defbif(
  "delete_object(table, row)",
  [writable, is.tuple],
  "Deletes exactly this row.",
  effect(({ rows }, row) => rows.remove(rows.keyOf(rowsIn(row, rows)[0]), (other) => equals(other, row))),
);
defbif(
  "delete_all_objects(table)",
  [writable],
  "Empties the table.",
  effect(({ rows }) => rows.clear()),
);
defbif(
  "take(table, key)",
  [writable, is.term],
  "Deletes the rows with this key, and returns them.",
  ({ rows }, key) => {
    const taken = list(rows.lookup(key));
    rows.remove(key);
    return taken;
  },
);

function lookupElement({ rows }: Table, key: Term, position: number, fallback?: Term): Term {
  const found = rows.lookup(key).map(({ items }) => items[position - 1]);
  if (found.length === 0 && fallback === undefined) throw badArgument(2, NO_KEY);
  if (found.some((value) => value === undefined))
    throw badArgument(3, "position is greater than the size of the object");
  return found.length === 0 ? fallback! : rows.isSet ? found[0] : list(found);
}

const ELEMENT_DOC = "One element of the row with this key; positions count from 1.";
defbif("lookup_element(table, key, position)", [readable, is.term, is.positive], ELEMENT_DOC, lookupElement);
defbif(
  "lookup_element(table, key, position, default)",
  [readable, is.term, is.positive, is.term],
  ELEMENT_DOC,
  lookupElement,
);

/** A copy of the row's elements to change, or of `fallback` under this key. */
function elementsToUpdate(rows: Rows, key: Term, fallback?: Tuple): Term[] | undefined {
  if (!rows.isSet)
    throw badArgument(
      1,
      "the table identifier refers to an ETS table of a type not supported by this operation",
    );
  return (
    rows.lookup(key)[0]?.items.slice() ??
    (fallback && rowsIn(fallback, rows)[0].items.with(rows.keyIndex, key))
  );
}

function indexToUpdate(rows: Rows, elements: readonly Term[], position: Term | undefined): number {
  if (position === undefined || !isInteger(position)) throw badArgument(3, "not a valid update operation");
  if (position === rows.keyIndex + 1) throw badArgument(3, "the position is the same as the key position");
  if (position < 1 || position > elements.length)
    throw badArgument(3, "the position in the update operation is out of range");
  return Number(position) - 1;
}

function updateCounter({ rows }: Table, key: Term, operation: Term, fallback?: Tuple): Term {
  const elements = elementsToUpdate(rows, key, fallback);
  if (!elements) throw badArgument(2, NO_KEY);
  const steps = listItems(operation) ?? [
    isInteger(operation) ? tuple(rows.keyIndex + 2, operation) : operation,
  ];
  const counts = steps.map((step) => {
    const parts = tupleItems(step, 2) ?? tupleItems(step, 4);
    const [position, increment, threshold, reset] = parts?.every(isInteger) ? parts : [];
    const index = indexToUpdate(rows, elements, position);
    if (!isInteger(elements[index]))
      throw badArgument(3, "the value in the given position, in the object, is not an integer");
    const count = add(elements[index], increment);
    const isPast = threshold !== undefined && (increment < 0 ? -1 : 1) * compare(count, threshold) > 0;
    return (elements[index] = isPast ? reset : count);
  });
  rows.insert(new Tuple(elements));
  return isList(operation) ? list(counts) : counts[0];
}

function updateElement({ rows }: Table, key: Term, changes: Term, fallback?: Tuple): Term {
  const elements = elementsToUpdate(rows, key, fallback);
  if (!elements) return FALSE;
  for (const change of oneOrMany(changes)) {
    const [position, value] = tupleItems(change, 2) ?? [];
    elements[indexToUpdate(rows, elements, position)] = value;
  }
  rows.insert(new Tuple(elements));
  return TRUE;
}

for (const [name, doc, update] of [
  ["update_counter", "Adds to an integer in a row, and returns the sum.", updateCounter],
  ["update_element", "Sets elements of a row, each given as `{position, value}`.", updateElement],
] as const) {
  defbif(`${name}(table, key, operation)`, [writable, is.term, is.term], doc, update);
  defbif(`${name}(table, key, operation, default)`, [writable, is.term, is.term, is.tuple], doc, update);
}

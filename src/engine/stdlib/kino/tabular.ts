// Data in rows or in columns, as the rows of a table.

import { show } from "../../print";
import { type Raised, type Task, argumentError, breathe, implementationFor } from "../../runtime";
import { Atom, Cons, type Term, TermMap, equals, list, listItems, structName, tupleItems } from "../../term";
import { ENUMERABLE } from "../collections/enumerable";
import { toArray } from "../collections/walking";

export interface Tabular {
  readonly keys: readonly Term[];
  /** Each has a value for each key. */
  readonly rows: readonly (readonly Term[])[];
}

type Pairs = readonly (readonly Term[])[];

const notTabular = (data: Term): Raised =>
  argumentError(
    `expected a list of maps or of keyword lists, or columns such as %{name: ["a", "b"]}, got: ${show(data)}`,
  );

function pairsOf(term: Term): Pairs | undefined {
  if (term instanceof TermMap) return term.entries();
  const pairs = listItems(term)?.map((item) => tupleItems(item, 2));
  return pairs?.every((pair) => pair !== undefined) ? pairs : undefined;
}

const valueAt = (pairs: Pairs, key: Term, likely: number): Term | undefined =>
  (pairs[likely]?.[0] === key ? pairs[likely] : pairs.find(([other]) => equals(other, key)))?.[1];

function* itemsOf(term: Term, data: Term): Task<Term[]> {
  if (!(yield* implementationFor(ENUMERABLE, term))) throw notTabular(data);
  return yield* toArray(term);
}

const noColumn = (key: Term, pairs: Pairs): Raised =>
  argumentError(
    `expected a column ${show(key)}, but found only ${show(list(pairs.map(([other]) => other)))}`,
  );

function* fromColumns(data: Term, named: Pairs, wanted: readonly Term[] | undefined): Task<Tabular> {
  const keys = wanted ?? named.map(([key]) => key);
  const columns: Term[][] = [];
  for (const [index, key] of keys.entries()) {
    const column = valueAt(named, key, index);
    if (column === undefined) throw noColumn(key, named);
    columns.push(yield* itemsOf(column, data));
  }
  const count = columns.reduce((least, { length }) => Math.min(least, length), columns[0]?.length ?? 0);
  return { keys, rows: Array.from({ length: count }, (_, row) => columns.map((column) => column[row])) };
}

/** Such as `__struct__` and `__meta__`. */
const isHidden = (key: Term): boolean => key instanceof Atom && key.name.startsWith("__");

function* fromRows(data: Term, wanted: readonly Term[] | undefined): Task<Tabular> {
  let keys = wanted;
  const rows: Term[][] = [];
  for (const record of yield* itemsOf(data, data)) {
    const pairs = pairsOf(record);
    if (!pairs) throw notTabular(data);
    keys ??= pairs.map(([key]) => key).filter((key) => !(structName(record) && isHidden(key)));
    rows.push(
      keys.map((key, index) => {
        const value = record instanceof TermMap ? record.get(key) : valueAt(pairs, key, index);
        if (value === undefined) throw noColumn(key, pairs);
        return value;
      }),
    );
    yield breathe();
  }
  return { keys: keys ?? [], rows };
}

/** `keys` picks and orders the columns. Without it, the first row says which there are. */
export function tabular(data: Term, keys: readonly Term[] | undefined): Task<Tabular> {
  const hasColumns =
    data instanceof TermMap ? !structName(data) : data instanceof Cons && tupleItems(data.head, 2);
  const columns = hasColumns && pairsOf(data);
  return columns ? fromColumns(data, columns, keys) : fromRows(data, keys);
}

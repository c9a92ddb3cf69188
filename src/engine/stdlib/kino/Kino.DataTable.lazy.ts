import { inspect, isPrintableCharlist, isPrintableString, show } from "../../print";
import { Raised, type Task, argumentError, call, implementationFor } from "../../runtime";
import * as is from "../../runtime/checks";
import type { TablePage, TableQuery } from "../../runtime/rich-output";
import {
  Atom,
  Cons,
  type Fun,
  NIL,
  OK,
  type Term,
  alias,
  aliasName,
  atom,
  isBinary,
  isBits,
  isList,
  keywordFlag,
  struct,
  structName,
  tagged,
  textOf,
  tuple,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { ASCENDING, DESCENDING, sortByKey } from "../collections/sorting";
import { attempt } from "../support/attempt";
import { holding, option } from "./options";
import { defkino } from "./render";
import { MAX_COLUMNS, MAX_PAGE_ROWS, Table, clipped, paged } from "./table";
import { type Tabular, tabular } from "./tabular";

/** Their order as terms is not their order in time. */
const CHRONOLOGICAL = new Set(["Date", "Time", "NaiveDateTime", "DateTime"].map(alias));

/** Text and what has a `to_string` read as they are. The rest is inspected. */
function* plainText(value: Term): Task<string> {
  const readsAsText = isBits(value)
    ? isBinary(value) && isPrintableString(value)
    : isList(value)
      ? value instanceof Cons && isPrintableCharlist(value)
      : !(value instanceof Atom) && (yield* implementationFor(alias("String.Chars"), value));
  return readsAsText ? textOf(yield* toBinary(value)) : yield* inspect(value);
}

/** `undefined` for `:default`. */
function* formatted(answer: Term): Task<string | undefined> {
  if (answer === atom("default")) return undefined;
  const text = tagged(answer, OK, 2)?.[0];
  if (text === undefined)
    throw argumentError(`expected the :formatter to return {:ok, text} or :default, got: ${show(answer)}`);
  return textOf(yield* toBinary(text));
}

class DataTable extends Table {
  private readonly pageRows: number;
  private readonly isSortable: boolean;
  private readonly formatter: Fun | undefined;
  /** The indexes of the rows in the order that was last asked for. */
  private sorted:
    { readonly data: Tabular; readonly by: string; readonly order: readonly Term[] } | undefined;

  constructor(
    private data: Tabular,
    options: Term,
  ) {
    super(option(options, "name", is.text, "a string") ?? "Data");
    this.pageRows = Math.min(
      option(options, "num_rows", is.positive, "a positive integer") ?? 10,
      MAX_PAGE_ROWS,
    );
    this.isSortable = keywordFlag(options, "sorting_enabled", true);
    this.formatter = option(options, "formatter", is.fun(2), "a function of a key and a value");
  }

  update(data: Tabular): void {
    this.data = data;
    this.changed();
  }

  protected *page(query: TableQuery): Task<TablePage> {
    const { data } = this;
    const keys = data.keys.slice(0, MAX_COLUMNS);
    const { rows: indexes, ...position } = paged(
      yield* this.order(data, query.sort),
      this.pageRows,
      query.page,
    );
    const columns = [];
    for (const key of keys) columns.push(clipped(yield* this.heading(key)));
    const rows = [];
    for (const index of indexes) {
      const cells = [];
      for (const [column, key] of keys.entries())
        cells.push(clipped(yield* this.cell(key, data.rows[index as number][column])));
      rows.push(cells);
    }
    const offers = this.isSortable ? "sorting" : undefined;
    return { ...position, columns, rows, hiddenColumns: data.keys.length - keys.length, offers };
  }

  private *order(data: Tabular, sort: TableQuery["sort"]): Task<readonly Term[]> {
    const by = JSON.stringify(sort ?? null);
    if (this.sorted?.data === data && this.sorted.by === by) return this.sorted.order;
    let order: readonly Term[] = data.rows.map((_, index) => index);
    if (sort && sort.column < data.keys.length) {
      const values = data.rows.map((row) => row[sort.column]);
      const type = structName(values[0] ?? NIL);
      const direction = sort.isDescending ? DESCENDING : ASCENDING;
      const isTimes = type && CHRONOLOGICAL.has(type) && values.every((value) => structName(value) === type);
      order = yield* sortByKey(
        [...order],
        (index) => values[index as number],
        isTimes ? tuple(direction, type) : direction,
      );
    }
    this.sorted = { data, by, order };
    return order;
  }

  private *heading(key: Term): Task<string> {
    const { formatter } = this;
    // A formatter that knows only its own columns has no clause for headings.
    const answer = formatter && (yield* attempt(() => call(formatter, atom("__header__"), key)));
    const text = answer === undefined || answer instanceof Raised ? undefined : yield* formatted(answer);
    return text ?? (key instanceof Atom ? aliasName(key) : yield* plainText(key));
  }

  private *cell(key: Term, value: Term): Task<string> {
    return (
      (this.formatter && (yield* formatted(yield call(this.formatter, key, value)))) ??
      (yield* plainText(value))
    );
  }
}

const isTable = holding(DataTable);
const { def } = defkino("Kino.DataTable", "Rows or columns of data, as a table.", "ref", (kino) =>
  isTable.accept(kino)?.output(),
);

const dataOf = (data: Term, options: Term): Task<Tabular> =>
  tabular(data, option(options, "keys", is.items, "a list"));

def(
  "new(tabular, opts \\\\ [])",
  [is.term, is.options],
  "A table of a list of maps, or of named columns. `:keys` picks the columns.",
  function* (data, options) {
    return struct(alias("Kino.DataTable"), { ref: new DataTable(yield* dataOf(data, options), options) });
  },
);

def(
  "update(kino, tabular, opts \\\\ [])",
  [isTable, is.term, is.options],
  "Replaces a table's data.",
  function* (table, data, options) {
    table.update(yield* dataOf(data, options));
    return OK;
  },
);

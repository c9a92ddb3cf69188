import { inspect, show } from "../../print";
import { type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import type { TablePage, TableQuery } from "../../runtime/rich-output";
import { Atom, alias, struct } from "../../term";
import { Table as EtsTable, findTable } from "../otp/ets/table";
import { holding } from "./options";
import { defkino } from "./render";
import { Table, clipped, paged } from "./table";

const PAGE_ROWS = 10;

class EtsView extends Table {
  constructor(private readonly table: EtsTable) {
    super(`ETS ${show(table.name)}`);
  }

  protected *page(query: TableQuery): Task<TablePage> {
    if (!this.table.exists) throw argumentError(`the ETS table ${show(this.table.name)} no longer exists`);
    const { rows: records, ...position } = paged(this.table.rows.all(), PAGE_ROWS, query.page);
    const rows = [];
    for (const record of records) rows.push([clipped(yield* inspect(record))]);
    return { ...position, columns: ["row"], rows, hiddenColumns: 0, offers: "refreshing" };
  }
}

const { def } = defkino("Kino.ETS", "An ETS table as an output.", "ref", (kino) =>
  holding(EtsView).accept(kino)?.output(),
);

def("new(table)", [is.term], "A kino that pages through a table that is not private.", (given) => {
  const table = given instanceof Atom || given instanceof EtsTable ? findTable(given) : undefined;
  if (!table) throw argumentError(`expected an ETS table that exists, got: ${show(given)}`);
  if (table.access === "private")
    throw argumentError(`cannot show the ETS table ${show(given)}, which is private`);
  return struct(alias("Kino.ETS"), { ref: new EtsView(table) });
});

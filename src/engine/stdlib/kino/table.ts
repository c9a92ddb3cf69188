// A table stays in the engine, and the page gets one page of it at a time.

import type { Task } from "../../runtime";
import type { RichOutput, TablePage, TableQuery } from "../../runtime/rich-output";
import { Live } from "./live";

export const MAX_PAGE_ROWS = 100;
export const MAX_COLUMNS = 100;
const MAX_CELL_LENGTH = 1000;

export const clipped = (text: string): string =>
  text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;

/** The page that is nearest to the one asked for, and the rows on it. */
export function paged<Row>(all: readonly Row[], pageRows: number, wanted: number) {
  const pageCount = Math.max(Math.ceil(all.length / pageRows), 1);
  const page = Math.min(wanted, pageCount - 1);
  return { page, pageCount, rowCount: all.length, rows: all.slice(page * pageRows, (page + 1) * pageRows) };
}

export abstract class Table extends Live<TablePage> {
  constructor(private readonly name: string) {
    super();
  }

  protected abstract page(query: TableQuery): Task<TablePage>;

  view(_seen: number, query: TableQuery = { page: 0 }): Task<TablePage> {
    return this.page(query);
  }

  *output(): Task<RichOutput> {
    const firstPage = yield* this.page({ page: 0 });
    return this.show((id) => ({ kind: "table", id, name: this.name, firstPage }));
  }
}

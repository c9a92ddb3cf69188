import {
  ArrowDown,
  ArrowUp,
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  type LucideIcon,
  RefreshCw,
} from "lucide-react";
import { useState } from "react";
import { counted } from "../../engine/print/plural";
import type { OutputOf, TablePage, TableQuery } from "../../engine/runtime/rich-output";
import { Problem } from "../result/Problem";
import { Button } from "../ui/Button";
import { useSettled } from "../ui/useSettled";
import { ENDED, Note, PATIENCE_MS } from "./silence";
import { useLive } from "./useLive";

/** Upwards, then downwards, then as the data came. */
function nextSort(sort: TableQuery["sort"], column: number): TableQuery["sort"] {
  if (sort?.column !== column) return { column, isDescending: false };
  return sort.isDescending ? undefined : { column, isDescending: true };
}

const isNumeral = (text: string): boolean => /^(-?\d[\d.,]*(e-?\d+)?|nil)$/.test(text);

export function TableView({ output }: { output: OutputOf<"table"> }) {
  const [query, setQuery] = useState<TableQuery>({ page: 0 });
  const live = useLive<TablePage>(output, { query });
  const isEnded = useSettled(Boolean(live.isEnded), PATIENCE_MS);
  const { columns, hiddenColumns, rows, rowCount, page, pageCount, offers } =
    (live.id === output.id && live.view) || output.firstPage;
  const { sort } = query;
  const numeric = columns.map((_, column) =>
    rows.length > 0 && rows.every((row) => isNumeral(row[column])) ? "" : undefined,
  );
  const turn = (label: string, icon: LucideIcon, to: number) => {
    const isOff = isEnded || to === page || to < 0 || to >= pageCount;
    // A disabled button would drop the focus at the last page.
    return (
      <Button
        small
        icon={icon}
        label={label}
        aria-disabled={isOff}
        onClick={() => isOff || setQuery({ sort, page: to })}
      />
    );
  };
  return (
    <div className="kino-table">
      <div className="kino-table-bar">
        <strong>{output.name}</strong>
        <span className="muted">
          {counted(rowCount, "row").replace(/^\d+/, rowCount.toLocaleString("en"))}
        </span>
        {offers === "refreshing" && (
          <Button
            small
            icon={RefreshCw}
            label="Refresh"
            disabled={isEnded}
            onClick={() => setQuery({ ...query })}
          />
        )}
        {pageCount > 1 && (
          <span className="kino-pager">
            {turn("First page", ChevronFirst, 0)}
            {turn("Previous page", ChevronLeft, page - 1)}
            <span aria-live="polite">
              {(page + 1).toLocaleString("en")} of {pageCount.toLocaleString("en")}
            </span>
            {turn("Next page", ChevronRight, page + 1)}
            {turn("Last page", ChevronLast, pageCount - 1)}
          </span>
        )}
      </div>
      {columns.length > 0 && (
        <div className="kino-table-body" role="group" aria-label={output.name} tabIndex={0}>
          <table>
            <thead>
              <tr>
                {columns.map((name, column) => {
                  const order =
                    sort?.column === column ? (sort.isDescending ? "descending" : "ascending") : undefined;
                  return (
                    <th key={column} scope="col" aria-sort={order} data-numeric={numeric[column]}>
                      {offers === "sorting" && !isEnded ? (
                        <button
                          type="button"
                          title="Sort"
                          onClick={() => setQuery({ page: 0, sort: nextSort(sort, column) })}
                        >
                          {name}
                          {order &&
                            (order === "ascending" ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
                        </button>
                      ) : (
                        name
                      )}
                    </th>
                  );
                })}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, index) => (
                <tr key={index}>
                  {row.map((text, column) => (
                    <td key={column} data-numeric={numeric[column]}>
                      <div>{text}</div>
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {live.error && <Problem tone="error" message={live.error} />}
      <Note text={hiddenColumns > 0 && `Not shown: ${counted(hiddenColumns, "more column")}.`} />
      <Note text={isEnded && pageCount > 1 && ENDED} />
    </div>
  );
}

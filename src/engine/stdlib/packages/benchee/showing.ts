import { type Task, callRemote, currentWorld } from "../../../runtime";
import { FALSE, binary, keyword, list, tuple } from "../../../term";
import { writeOutput } from "../../io/output";
import { COLUMNS, type Row, linesOf, report } from "./report";

/** The Result pane is too narrow for the printed table, so the page draws one. */
export function* showResults(rows: readonly Row[], input: string | undefined, compares: boolean): Task<void> {
  const title = input && `With input ${input}`;
  const withComparison = compares && rows.length > 1;
  if (!currentWorld().host.drawsOutputs) {
    yield* writeOutput(`\n${title ? `##### ${title} #####\n` : ""}${report(rows, withComparison)}\n`);
    return;
  }
  const columns = withComparison ? [...COLUMNS, "comparison"] : COLUMNS;
  const data = linesOf(rows).map(({ cells, behind }) =>
    list(columns.map((column, index) => tuple(binary(column), binary(cells[index] ?? behind)))),
  );
  const options = keyword({ name: binary(title ?? "Run times"), sorting_enabled: FALSE });
  yield callRemote("Kino", "render", yield callRemote("Kino.DataTable", "new", list(data), options));
}

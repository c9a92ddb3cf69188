// Adds advice to a cell's failure. Without a connection to fetch it, the failure goes as it is.

import { bindingsOf } from "../expand";
import { type Raised, type Task, awaitDownload } from "../runtime";
import { fetchCommonModules } from "../stdlib";
import type { SyntaxFailure } from "../syntax";
import { type CellRecord, placeOf } from "./cell";
import type { Failure, RunRequest } from "./protocol";

const loadAdvice = () =>
  // Hints look for a function in the common modules.
  Promise.all([import("../mistakes"), fetchCommonModules()]).then(
    ([mistakes]) => mistakes,
    () => undefined,
  );

export async function syntaxFailure(
  { cellId, number, source }: RunRequest,
  error: SyntaxFailure,
): Promise<Failure> {
  const advice = (await loadAdvice())?.adviceOnSyntax(source, error);
  return {
    kind: error.kind,
    message: advice ? `${error.headline}\n\n${advice.hint}` : error.description,
    place: placeOf(cellId, number, error),
    fix: advice?.fix,
  };
}

export function* advised(failure: Failure, error: Raised, record: CellRecord): Task<Failure> {
  const { kind, message, place } = failure;
  const sources = [];
  for (let cell: CellRecord | undefined = record; cell; cell = cell.above)
    if (cell.source) sources.push(cell.source);
  const source = sources.find(({ cellId }) => cellId === place?.cellId);
  if (!source || !place?.range || error.details.fatal) return failure;
  const mistakes = yield* awaitDownload(loadAdvice());
  const absence = mistakes?.whyAbsent(error);
  if (absence) return { ...failure, message: `${message.trimEnd()}\n\n${absence}` };
  const advice = mistakes?.adviceOnFailure(error, {
    kind,
    message,
    parsed: source.parsed,
    range: place.range,
    cells: sources.map(({ parsed }) => parsed),
    variables: bindingsOf(record.snapshot.env).map(({ name }) => name.name),
  });
  if (!mistakes || !advice) return failure;
  const fix = source === record.source ? advice.fix : undefined;
  return { ...failure, message: mistakes.withHint(kind, message, advice.hint), fix };
}

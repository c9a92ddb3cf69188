// One cell's way from text to result: parse, expand, compile, run, inspect.

import { type CellSource, type Snapshot, Trace, evaluate, importOf, initialEnv, withImport } from "../expand";
import { inspectToWidth } from "../print";
import { type Raised, type Task, currentWorld, libraryModules } from "../runtime";
import { describeFailure } from "../stdlib/exceptions";
import type { Parsed, SyntaxFailure } from "../syntax";
import { TRUE, type Term, alias, atom, keyword } from "../term";
import type { Failure, RunRequest } from "./protocol";

/** What a run of a cell left behind. */
export interface CellRecord {
  readonly number: number;
  /** What the cell below starts from. A cell that fails passes on what it got. */
  snapshot: Snapshot;
  source?: CellSource;
  value?: Term;
}

/** What the first cell starts from. */
export function firstSnapshot(): Snapshot {
  const env = withImport(initialEnv("iex"), importOf(libraryModules.get(alias("Blue"))!));
  return { env: { ...env, helpers: alias("IEx.Helpers") }, values: new Map() };
}

const UNSHOWN = atom("do not show this result in output");

/** A value as iex prints it. */
export function* display(value: Term): Task<string> {
  return value === UNSHOWN ? "" : yield* inspectToWidth(value, keyword({ pretty: TRUE, width: 80 }));
}

/** Fills in `record`, and gives the text of the cell's value. */
export function* runCell(cellId: string, parsed: Parsed, record: CellRecord): Task<string> {
  const source = (record.source = { cellId, cellNumber: record.number, parsed, trace: new Trace() });
  const { env, values } = record.snapshot;
  const { value, snapshot } = yield* evaluate(parsed.ast, { env: { ...env, source, line: 1 }, values });
  const text = yield* display(value);
  Object.assign(record, { snapshot, value });
  return text;
}

export function syntaxFailure({ cellId, number }: RunRequest, error: SyntaxFailure): Failure {
  const { kind, description, line, column, from, to } = error;
  return { kind, message: description, place: { cellId, cellNumber: number, line, column, range: { from, to } } };
}

export function* runtimeFailure(error: Raised): Task<Failure> {
  return { ...(yield* describeFailure(error)), place: currentWorld().sites[error.site]?.place };
}

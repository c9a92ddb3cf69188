// One cell's way from text to result: parse, expand, compile, run, inspect.

import {
  type CellSource,
  type Env,
  type Snapshot,
  Trace,
  evaluate,
  importOf,
  initialEnv,
  reportSyntaxWarnings,
  warn,
  withImport,
} from "../expand";
import { inspectToWidth } from "../print";
import { type Task, cellObservers, currentProcess, currentWorld, libraryModules } from "../runtime";
import { notebookPath } from "../stdlib/files/given";
import { type HistoryEntry, UNSHOWN, history, resultDisplay } from "../stdlib/iex/history";
import { type Parsed, type SyntaxFailure, type SyntaxWarning, asVariable, callNode } from "../syntax";
import { type Term, TermMap, alias, tuple } from "../term";
import { checkConditions } from "./conditions";
import { refusalAfterFailure } from "./continuing";
import type { Place } from "./protocol";

/** What a run of a cell left behind. */
export interface CellRecord extends HistoryEntry {
  readonly above: CellRecord | undefined;
  readonly numberAbove: number;
  readonly branch: string | undefined;
  readonly endsInMatch: boolean;
  /** What the cell below starts from. A cell that fails passes on what it got. */
  snapshot: Snapshot;
  /** The process dictionary that goes with `snapshot`, for a branch to start from. */
  dictionary: TermMap | undefined;
  source?: CellSource;
}

/** The run of the cell above, unless that was passed over. */
export const directlyAbove = ({ numberAbove, above }: CellRecord): CellRecord | undefined =>
  above?.number === numberAbove ? above : undefined;

/** What the first cell starts from. */
export function firstSnapshot(): Snapshot {
  const env = withImport(initialEnv("iex"), importOf(libraryModules.get(alias("Blue"))!));
  return { env: { ...env, helpers: alias("IEx.Helpers") }, values: new Map() };
}

const BARE_HELPERS = new Set(["h", "v", "flush", "pwd", "ls", "clear"]);

/** As in iex, a helper's name alone calls it, unless a variable has that name. */
function callingBareHelper(ast: Term, { variables }: Env): Term {
  const found = asVariable(ast);
  const isHelper =
    found && BARE_HELPERS.has(found.name.name) && !variables.has(tuple(found.name, found.context));
  return isHelper ? callNode(found.name, [], found.meta) : ast;
}

/** A value as iex prints it. */
export function* display(value: Term): Task<string> {
  return value === UNSHOWN ? "" : yield* inspectToWidth(value, resultDisplay().options);
}

/** As in Livebook, for a notebook that is a file. */
function cellPath(number: number): string | undefined {
  const { host } = currentWorld();
  return host.files?.().notebook?.endsWith(".livemd") ? `${notebookPath(host)}#cell:${number}` : undefined;
}

/** Fills in `record`, and gives the text of the cell's value. */
export function* evaluateCell(cellId: string, parsed: Parsed, record: CellRecord): Task<string> {
  const source = (record.source = { cellId, cellNumber: record.number, parsed, trace: new Trace() });
  const { env, values } = record.snapshot;
  reportSyntaxWarnings(parsed.warnings, env.file, {
    placeOf: (warning) => placeOf(cellId, record.number, warning),
  });
  checkConditions(parsed, ({ term }, message) => warn({ ...env, source }, term, message));
  for (const observer of cellObservers) observer.starting?.();
  const process = currentProcess();
  history().set(process, record);
  if (record.branch !== undefined) process.dictionary = record.dictionary ?? TermMap.empty;
  if (parsed.continuation && record.numberAbove > 0 && directlyAbove(record)?.value === undefined)
    throw refusalAfterFailure();
  const { value, snapshot } = yield* evaluate(callingBareHelper(parsed.ast, env), {
    env: { ...env, source, line: 1, cellPath: cellPath(record.number) },
    values,
  });
  const text = yield* display(value);
  for (const observer of cellObservers) if (observer.gave) yield* observer.gave(value);
  Object.assign(record, { snapshot, value, dictionary: process.dictionary });
  return text;
}

export function placeOf(cellId: string, cellNumber: number, found: SyntaxFailure | SyntaxWarning): Place {
  const { line, column, from, to } = found;
  return { cellId, cellNumber, line, column, range: { from, to } };
}

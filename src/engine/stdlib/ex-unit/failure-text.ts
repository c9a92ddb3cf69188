// How a failed test, the times and the filters read. A failure is `{kind, reason, stacktrace}`.

import { inspect, show } from "../../print";
import { type Task, callRemote, errorBehind } from "../../runtime";
import {
  type Binary,
  EMPTY,
  ERROR,
  NIL,
  type Term,
  TermMap,
  type Tuple,
  alias,
  atom,
  field,
  isBinary,
  keyword,
  listItems,
  structName,
  tagged,
  textOf,
  tupleItems,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { type ClausePiece, formatBanner, formatStacktraceEntry, triedClauses } from "../exceptions";
import { EXIT } from "../signals/signals";
import { type Piece, formatAssertion, hang } from "./assertion-error";
import { setting } from "./settings";

const MARGIN = 5;

const line = (margin: number, role: string, text: string): Piece[] => [
  " ".repeat(margin),
  { role, text },
  "\n",
];

/** Like `hang`, and leaves empty lines empty. */
const hangText = (text: string, margin: number): string => text.replace(/\n(?!\n)/g, hang("\n", margin));

const isAssertion = (reason: Term): reason is TermMap =>
  structName(reason) === alias("ExUnit.AssertionError");

/** `owner` is the test, whose own entries need no name. */
function* traceText(stacktrace: Term, owner: Term, margin: number): Task<Piece[]> {
  const entries = (listItems(stacktrace) ?? []).slice(0, Number(setting("stacktrace_depth"))) as Tuple[];
  if (entries.length === 0) return [];
  const pieces = line(margin, "extra_info", "stacktrace:");
  for (const entry of entries) {
    const text = yield* formatStacktraceEntry(entry);
    const isOwn = entry.items[0] === field(owner, "module") && entry.items[1] === field(owner, "name");
    pieces.push(
      ...line(margin + 2, "stacktrace_info", isOwn ? `${text.match(/^.*?:\d+: /)?.[0] ?? ""}(test)` : text),
    );
  }
  return pieces;
}

/** For a `FunctionClauseError` of a user's function. Dashes mark what did not match. */
function* clausesText(stacktrace: Term): Task<string> {
  const error = errorBehind(stacktrace);
  const tried = error && (yield* triedClauses(error));
  if (!tried) return "";
  const marked = ({ text, failed }: ClausePiece): string => (failed ? `-${text}-` : text);
  return `\n${tried.heading}\n\n${tried.clauses.map((pieces) => `    ${pieces.map(marked).join("")}\n`).join("")}`;
}

function* failureText(failure: Term, owner: Term, width: number, margin = MARGIN): Task<Piece[]> {
  const [kind, reason, stacktrace] = (failure as Tuple).items;
  const [cause, causeTrace] = tupleItems(reason, 2) ?? [];
  if (tagged(kind, EXIT, 2) && cause && isAssertion(cause)) {
    const heading = `** (EXIT from ${show((kind as Tuple).items[1])}) an exception was raised:\n`;
    return [
      ...line(margin, "error_info", hang(heading, margin)),
      ...(yield* formatAssertion(cause, { margin: margin + MARGIN, width })),
      ...(yield* traceText(causeTrace, owner, margin + MARGIN)),
      "\n",
    ];
  }
  if (kind === ERROR && isAssertion(reason))
    return [
      ...(yield* formatAssertion(reason, { margin, width })),
      ...(yield* traceText(stacktrace, owner, margin)),
    ];
  const [blamed, rest] = ((yield callRemote("Exception", "blame", kind, reason, stacktrace)) as Tuple).items;
  const banner = hangText(
    (yield* formatBanner(kind, blamed, rest)) + (yield* clausesText(stacktrace)),
    margin,
  );
  return [...line(margin, "error_info", banner), ...(yield* traceText(rest, owner, margin))];
}

function* failuresText(failures: readonly Term[], owner: Term, width: number): Task<Piece[]> {
  const pieces: Piece[] = [];
  for (const [index, failure] of failures.entries()) {
    if (failures.length > 1) pieces.push(hang(`\nFailure #${index + 1}`, MARGIN), "\n");
    for (const piece of yield* failureText(failure, owner, width)) pieces.push(piece);
  }
  return pieces;
}

function* parametersText(subject: TermMap): Task<string> {
  const parameters = field(subject, "parameters") ?? NIL;
  if (!(parameters instanceof TermMap) || parameters.size === 0) return "";
  return `${" ".repeat(MARGIN)}Parameters: ${yield* inspect(parameters)}\n`;
}

export function* relativePath(file: Term): Task<string> {
  return textOf((yield callRemote("Path", "relative_to_cwd", file)) as Binary);
}

/** As `file:line`. */
export function* locationOf(test: Term): Task<string> {
  const tags = field(test, "tags") ?? EMPTY;
  const place = `${yield* relativePath(field(tags, "file") ?? NIL)}:${show(field(tags, "line") ?? NIL)}`;
  const prefix = setting("test_location_relative_path");
  return isBinary(prefix) ? `${textOf(prefix).replace(/\/$/, "")}/${place}` : place;
}

export function* titleOf(test: Term): Task<string> {
  return textOf(yield* toBinary(field(test, "description") ?? NIL));
}

const numbered = (counter: number, title: string): string => `${String(counter).padStart(3)}) ${title}`;

export function* testFailureText(
  test: TermMap,
  failures: Term[],
  counter: number,
  width: number,
): Task<Piece[]> {
  return [
    ...line(0, "test_info", numbered(counter, `${yield* titleOf(test)} (${show(field(test, "module")!)})`)),
    yield* parametersText(test),
    ...line(MARGIN, "location_info", yield* locationOf(test)),
    ...(yield* failuresText(failures, test, width)),
  ];
}

export function* moduleFailureText(
  module: TermMap,
  failures: Term[],
  counter: number,
  width: number,
): Task<Piece[]> {
  return [
    { role: "test_module_info", text: numbered(counter, `${show(field(module, "name")!)}: `) },
    "failure on setup_all callback, all tests have been invalidated\n",
    yield* parametersText(module),
    ...(yield* failuresText(failures, NIL, width)),
  ];
}

const hundredths = (microseconds: Term | undefined): number =>
  typeof microseconds === "number" ? Math.floor(microseconds / 10_000) : 0;

const decimal = (count: number): string =>
  count < 10 ? `0.0${count}` : (Math.floor(count / 10) / 10).toFixed(1);

export const seconds = (microseconds: number): string => decimal(hundredths(microseconds));

/** `times` has the microseconds of the `:run`, and perhaps of its `:async` part and of the `:load`. */
export function timesText(times: TermMap): string {
  const [run, async, load] = ["run", "async", "load"].map((name) => hundredths(field(times, name)));
  const loading = (field(times, "load") ?? NIL) === NIL ? "" : `${decimal(load)}s on load, `;
  return `Finished in ${decimal(run + load)} seconds (${loading}${decimal(async)}s async, ${decimal(run - async)}s sync)`;
}

export function* filtersText(filters: Term, type: "include" | "exclude"): Task<string> {
  const options = keyword({ charlists: atom("as_lists") });
  return `${type === "include" ? "Including" : "Excluding"} tags: ${yield* inspect(filters, options)}`;
}

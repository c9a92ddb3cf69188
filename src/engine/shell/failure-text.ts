// A failure as plain text. The page imports this too, so it needs nothing of the engine.

import type { Failure, Place, TraceEntry } from "./protocol";

/** The message, with the clauses tried. As in iex without colours, dashes mark the parts that did not match. */
export function messageOf({ message, tried }: Pick<Failure, "message" | "tried">): string {
  if (!tried) return message;
  const clauses = tried.clauses.map(
    (pieces) => `    ${pieces.map(({ text, failed }) => (failed ? `-${text}-` : text)).join("")}`,
  );
  return [message, "", tried.heading, "", ...clauses].join("\n");
}

/** Splits a message into Elixir's headline and the hints after it. */
export function splitMessage(message: string): [headline: string, hints: string] {
  const end = message.indexOf("\n");
  return end < 0 ? [message, ""] : [message.slice(0, end), message.slice(end).replace(/^\n+/, "").trimEnd()];
}

/** As iex prints it. */
export const bannerOf = (failure: Failure): string => `** (${failure.kind}) ${messageOf(failure)}`;

/** A place as an entry of a stack trace. */
const entryAt = (place: Place): TraceEntry => ({
  place,
  label: place.within ? `in ${place.within}` : "",
  file: "",
  line: place.line,
});

/** `cellName` says how to call the cell that holds a place. */
export function entryText(
  { label, place, file, line }: TraceEntry,
  cellName: (place: Place) => string,
): string {
  const position = place
    ? [cellName(place), `line ${place.line}`, place.column && `column ${place.column}`]
    : [`${file}:${line}`];
  return [...position, label].filter(Boolean).join(", ");
}

export const entriesOf = ({ trace, place }: Pick<Failure, "trace" | "place">): readonly TraceEntry[] =>
  trace ?? (place ? [entryAt(place)] : []);

/** The indented lines that say where a failure or a warning arose. */
export const traceText = (
  problem: Pick<Failure, "trace" | "place">,
  cellName: (place: Place) => string,
): string =>
  entriesOf(problem)
    .map((entry) => `\n    ${entryText(entry, cellName)}`)
    .join("");

/** All of it: the banner, the stack trace, and any other errors. */
export function failureText(failure: Failure, cellName: (place: Place) => string): string {
  // An empty line keeps the trace apart from an indented term.
  const located = (text: string, problem: Pick<Failure, "trace" | "place">): string =>
    text.trimEnd().replace(/\n {4}.*$/, "$&\n") + traceText(problem, cellName);
  const more = (failure.more ?? []).map((error) => located(`error: ${error.message}`, error));
  return [located(bannerOf(failure), failure), ...more].join("\n");
}

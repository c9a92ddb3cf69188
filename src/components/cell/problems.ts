import type { Place } from "../../engine/shell/protocol";
import type { ParseResult, Span } from "../../engine/syntax";
import type { CellRun } from "../../state/running/runStore";
import type { Mark } from "../code/segments";
import { rangeOf } from "../result/places";

function underline(source: string, { from, to }: Span, tone: "error" | "warning", title: string): Mark {
  const className = `source-${tone}`;
  // A whole block in wavy lines is hard to read, and its first line says as much.
  const firstLine = /^\n*[^\n]+/.exec(source.slice(from, to))?.[0];
  if (firstLine) return { from, to: from + firstLine.length, className, title };
  // There is nothing to underline at the end of a line, so the character before stands in.
  const end = Math.max(source.slice(0, from).trimEnd().length, 1);
  return { from: end - 1, to: end, className, title };
}

export function syntaxProblems(source: string, parsed: ParseResult | undefined): Mark[] {
  if (!parsed) return [];
  if (!parsed.ok) return [underline(source, parsed.error, "error", parsed.error.description)];
  return parsed.warnings.map((warning) => underline(source, warning, "warning", warning.message));
}

/** The failure and warnings of a run that lie in the cell itself, for as long as its source is unchanged. */
export function runProblems(
  id: string,
  source: string,
  run: Pick<CellRun, "source" | "warnings" | "outcome">,
): Mark[] {
  if (run.source !== source) return [];
  const at = (tone: "error" | "warning", { place, message }: { place?: Place; message: string }) =>
    place?.cellId === id ? [underline(source, rangeOf(place, source), tone, message)] : [];
  const errors =
    run.outcome?.status === "error" && !run.outcome.failure.variant
      ? [run.outcome.failure, ...(run.outcome.failure.more ?? [])]
      : [];
  return [
    ...run.warnings.flatMap((warning) => at("warning", warning)),
    ...errors.flatMap((error) => at("error", error)),
  ];
}

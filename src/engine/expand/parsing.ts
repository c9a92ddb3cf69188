// The parser's warnings and failures, as Elixir reports them.

import { type Place, Raised, exception } from "../runtime";
import { type ParseOptions, type Parsed, type SyntaxFailure, type SyntaxWarning, parse } from "../syntax";
import { binary, keywordEntries } from "../term";
import { tolerate, warnAt } from "./messages/diagnostics";

interface Reporting {
  /** Leaves out Elixir's own warnings. */
  readonly quiet?: boolean;
  /** Finds a warning in a cell's text. */
  readonly placeOf?: (warning: SyntaxWarning) => Place;
}

export function reportSyntaxWarnings(
  warnings: readonly SyntaxWarning[],
  file: string,
  { quiet, placeOf }: Reporting = {},
): void {
  for (const warning of warnings) {
    const { message, line, column, isOnLine, isTolerated } = warning;
    const site = { file, line, column: isOnLine ? undefined : column, place: placeOf?.(warning) };
    if (isTolerated) tolerate(message.split("\n")[0], placeOf && site);
    else if (!quiet) warnAt(site, message);
  }
}

/** Warns as Elixir does, and raises its exception for a syntax error. */
export function parseOrRaise(source: string, file: string, options?: ParseOptions & Reporting): Parsed {
  const result = parse(source, options);
  reportSyntaxWarnings(result.warnings, file, options);
  if (result.ok) return result;
  throw syntaxError(result.error, file, source, options?.line ?? 1);
}

export function syntaxError(
  { kind, meta, headline, hint }: SyntaxFailure,
  file: string,
  source: string,
  firstLine: number,
) {
  const fields = Object.fromEntries(keywordEntries(meta)!.map(([key, value]) => [key.name, value]));
  delete fields.error_type;
  const lines = source
    .split(/\r?\n/)
    .slice(Number(fields.line) - firstLine, Number(fields.end_line ?? fields.line) - firstLine + 1);
  const details = { snippet: binary(lines.join("\n")), file: binary(file), description: binary(headline) };
  return new Raised("error", exception(kind, { ...fields, ...details }), { hint });
}

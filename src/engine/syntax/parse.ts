import { MAX_SOURCE_LENGTH, Rejection, describeFailure } from "./failure";
import { parseProgram } from "./parser/clauses";
import { Cursor } from "./parser/cursor";
import { complete } from "./recursion";
import { spansOf } from "./spans";
import { Scanner } from "./tokenizer/scanner";
import { scanTokens } from "./tokenizer/tokenizer";
import type { ParseOptions, ParseResult } from "./types";

/** Gives the tree of `Code.string_to_quoted/2`, or its error. Never throws. */
export function parse(source: string, options: ParseOptions = {}): ParseResult {
  const { line = 1, column = 1 } = options;
  if (source.length > MAX_SOURCE_LENGTH && !options.unlimited) {
    const message = "source code longer than 1 MB is not available in the playground";
    return { ok: false, error: describeFailure({ from: 0, to: 1, line, column }, message) };
  }
  try {
    const scanner = new Scanner(source, line, column, options);
    const { comments, warnings } = scanner;
    const root = complete(parseProgram(new Cursor(scanTokens(scanner), options, warnings, 0)));
    return { ok: true, source, ast: root.term, spans: spansOf(root), comments, warnings };
  } catch (thrown) {
    if (thrown instanceof Rejection) return { ok: false, error: thrown.failure };
    throw thrown;
  }
}

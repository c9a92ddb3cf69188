import { MAX_SOURCE_LENGTH, Rejection, describeFailure } from "./failure";
import { continuesInput } from "./operators";
import { parseProgram } from "./parser/clauses";
import { Cursor } from "./parser/cursor";
import { complete } from "./recursion";
import { spansOf } from "./spans";
import { Scanner } from "./tokenizer/scanner";
import { scanTokens } from "./tokenizer/tokenizer";
import type { ParseOptions, ParseResult, SyntaxWarning } from "./types";

/** Gives the tree of `Code.string_to_quoted/2`, or its error. Never throws. */
export function parse(source: string, options: ParseOptions = {}): ParseResult {
  const { line = 1, column = 1 } = options;
  if (source.length > MAX_SOURCE_LENGTH && !options.unlimited) {
    const message = "source code longer than 1 MB is not available in the playground";
    return { ok: false, error: describeFailure({ from: 0, to: 1, line, column }, message), warnings: [] };
  }
  let warnings: readonly SyntaxWarning[] = [];
  try {
    const scanner = new Scanner(source, line, column, options);
    const tokens = scanTokens(scanner);
    warnings = [...scanner.warnings];
    const [first] = tokens;
    const continues = options.continues && first.kind === "infix" && continuesInput(first.text);
    const root = complete(parseProgram(new Cursor(tokens, options, scanner.warnings, 0), continues));
    const continuation = continues ? first : undefined;
    const { comments } = scanner;
    return {
      ok: true,
      source,
      ast: root.term,
      spans: spansOf(root),
      continuation,
      comments,
      warnings: scanner.warnings,
    };
  } catch (thrown) {
    if (thrown instanceof Rejection) return { ok: false, error: thrown.failure, warnings };
    throw thrown;
  }
}

/** Parses the text of a cell, which may continue the result of the one above. */
export const parseCell = (source: string, options?: ParseOptions): ParseResult =>
  parse(source, { ...options, continues: true });

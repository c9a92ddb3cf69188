import { Rejection } from "./failure";
import { Scanner } from "./tokenizer/scanner";
import type { Token } from "./tokenizer/token";
import { scanTokens } from "./tokenizer/tokenizer";
import type { SyntaxFailure } from "./types";

/** The tokenizer's state where it stopped, inside the innermost open interpolation if there is one. */
interface ScannedStart {
  readonly tokens: readonly Token[];
  /** The delimiters that are not closed, outermost first. */
  readonly open: readonly Token[];
  /** Where that interpolation's code starts, or else 0. */
  readonly start: number;
  readonly failure: SyntaxFailure | undefined;
}

/** Tokenizes as much of a source as it can. */
export function scanStart(source: string): ScannedStart {
  const scanner = new Scanner(source, 1, 1, {});
  let failure;
  try {
    scanTokens(scanner);
  } catch (thrown) {
    if (!(thrown instanceof Rejection)) throw thrown;
    failure = thrown.failure;
  }
  const { tokens, open, codeStart } = scanner;
  return { tokens: tokens.filter(({ kind }) => kind !== "eof"), open, start: codeStart, failure };
}

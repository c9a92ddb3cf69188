// Sizes that follow from a term's value alone. What depends on how the BEAM came by the term is refused.

import { type Task, breathe, library, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  Float,
  type Integer,
  Pid,
  type Term,
  TermMap,
  Tuple,
  isInteger,
} from "../../../term";
import { WORD_BYTES } from "../../support/facts";

const { defbif } = library("erts_debug", "How many words of a process's heap a term takes on a 64-bit BEAM.");

const SMALL_INTEGER_BITS = 60;
/** A larger map is a tree whose shape depends on the hashes of its keys. */
const MOST_KEYS = 32;

const isSmall = (value: Integer): boolean =>
  BigInt.asIntN(SMALL_INTEGER_BITS, BigInt(value)) === BigInt(value);

/** It fits in the word that would otherwise point to it. */
const isImmediate = (term: Term): boolean =>
  term === EMPTY || term instanceof Atom || term instanceof Pid || (isInteger(term) && isSmall(term));

/** All empty tuples are one, which lies outside the heap. */
const tupleWords = (size: number): number => (size === 0 ? 0 : 1 + size);

/** The words that the term itself takes, and the terms that it points to. */
function layoutOf(term: Term): readonly [words: number, parts: readonly Term[]] | undefined {
  if (isImmediate(term)) return [0, []];
  if (term instanceof Cons) return [2, [term.tail, term.head]];
  if (term instanceof Tuple) return [tupleWords(term.items.length), term.items];
  if (term instanceof Float) return [2, []];
  if (term instanceof TermMap && term.size <= MOST_KEYS)
    return [3 + term.size + tupleWords(term.size), term.entries().flat()];
  if (!isInteger(term)) return undefined;
  const hexDigits = term.toString(16).replace("-", "").length;
  return [1 + Math.ceil(hexDigits / (2 * WORD_BYTES)), []];
}

/** Without `countsCopies`, a part that may be shared is refused. A list's own tail never is. */
function* wordsOf(name: string, whole: Term, countsCopies: boolean): Task {
  let total = 0;
  for (const pending = [whole]; pending.length > 0; yield breathe()) {
    const term = pending.pop()!;
    const layout = layoutOf(term);
    if (!layout)
      throw notAvailable(
        `:erts_debug.${name}/1 of a binary, a function, a reference or a map of over ${MOST_KEYS} keys`,
        "Their size depends on more than their value.",
      );
    const [words, parts] = layout;
    const items = term instanceof Cons ? [term.head] : parts;
    if (!countsCopies && !items.every(isImmediate))
      throw notAvailable(
        `:erts_debug.${name}/1 of a term whose parts may be shared`,
        ":erts_debug.flat_size/1 counts each part as often as it occurs.",
      );
    total += words;
    for (const part of parts) pending.push(part);
  }
  return total;
}

defbif("flat_size(term)", [is.term], "The words that a copy of the term takes.", (term) =>
  wordsOf("flat_size", term, true),
);
defbif("size(term)", [is.term], "The words that the term takes, with shared parts counted once.", (term) =>
  wordsOf("size", term, false),
);

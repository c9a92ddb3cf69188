import { type Task, breathe, call } from "../../../runtime";
import {
  type Binary,
  Cons,
  EMPTY,
  FALSE,
  NIL,
  OK,
  type Result,
  TRUE,
  type Term,
  TermMap,
  keywordGet,
  list,
  listItems,
  rawBinary,
  tuple,
} from "../../../term";
import { NOTHING, slice } from "../../binaries/utf8";
import { parseFloatText, parseInteger } from "../../numbers/numerals";
import { matchPair } from "../../support/matching";
import { Scanner } from "./scanner";

const gathered = (items: Term): Term[] => listItems(items) ?? [];

/** What stands in for each decoder that is not given. Of equal keys, the first wins. */
const DEFAULTS: Record<string, (...args: Term[]) => Term> = {
  array_start: () => EMPTY,
  array_push: (item, items) => new Cons(item, items),
  array_finish: (items, outer) => tuple(list(gathered(items).reverse()), outer),
  object_start: () => EMPTY,
  object_push: (key, value, pairs) => new Cons(tuple(key, value), pairs),
  object_finish: (pairs, outer) =>
    tuple(TermMap.from(gathered(pairs).map((pair) => matchPair(pair) as [Term, Term])), outer),
  string: (text) => text,
  integer: (text) => parseInteger(text as Binary, 10)!,
  float: (text) => parseFloatText(text as Binary)!,
};

const CLOSERS = { array: "]", object: "}" };

interface Open {
  readonly kind: keyof typeof CLOSERS;
  /** The accumulator from before this array or object began. */
  readonly outer: Term;
  key?: Term;
}

/** Reads one value, and gives it with the last accumulator. Throws `InvalidJson`. */
export function* decodeValue(scanner: Scanner, accumulator: Term, decoders: Term): Task<readonly Term[]> {
  const decode = (name: string, ...args: Term[]): Result => {
    const decoder = keywordGet(decoders, name);
    return decoder === undefined ? DEFAULTS[name](...args) : call(decoder, ...args);
  };
  const WORDS: Record<string, [string, Term] | undefined> = {
    t: ["true", TRUE],
    f: ["false", FALSE],
    n: ["null", keywordGet(decoders, "null") ?? NIL],
  };

  function scalar(first: string): Result {
    if (first === '"') return decode("string", scanner.string());
    const word = WORDS[first];
    if (word) {
      scanner.word(word[0]);
      return word[1];
    }
    const start = scanner.offset;
    const numeral = rawBinary(scanner.number());
    if (!numeral.includes(".")) return decode("integer", numeral);
    if (!keywordGet(decoders, "float") && !parseFloatText(numeral)) scanner.failSequence(start, numeral);
    return decode("float", numeral);
  }

  const open: Open[] = [];
  for (;;) {
    yield breathe();
    let parent = open.at(-1);
    if (parent?.kind === "object") {
      parent.key = yield decode("string", scanner.string());
      scanner.expect(":");
    }
    const kind = scanner.skip("[") ? "array" : scanner.skip("{") ? "object" : undefined;
    let value: Term;
    if (kind) {
      const outer = accumulator;
      accumulator = yield decode(`${kind}_start`, outer);
      if (!scanner.skip(CLOSERS[kind])) {
        open.push({ kind, outer });
        continue;
      }
      [value, accumulator] = matchPair(yield decode(`${kind}_finish`, accumulator, outer));
    } else value = yield scalar(scanner.peek());

    for (; parent; parent = open.at(-1)) {
      accumulator = yield parent.kind === "array"
        ? decode("array_push", value, accumulator)
        : decode("object_push", parent.key!, value, accumulator);
      if (scanner.skip(",")) break;
      scanner.expect(CLOSERS[parent.kind]);
      [value, accumulator] = matchPair(yield decode(`${parent.kind}_finish`, accumulator, open.pop()!.outer));
    }
    if (!parent) return [value, accumulator];
  }
}

export function* decodeAll(source: Binary, decoders: Term = EMPTY): Task {
  const scanner = new Scanner(source);
  const [value] = yield* decodeValue(scanner, OK, decoders);
  const end = scanner.offset;
  return scanner.peek() === "" ? value : scanner.fail(end);
}

/** `{value, accumulator, rest}`. */
export function* decodeFirst(source: Binary, accumulator: Term, decoders: Term): Task {
  const scanner = new Scanner(source);
  const [value, last] = yield* decodeValue(scanner, accumulator, decoders);
  const rest = slice(source, scanner.offset);
  return tuple(value, last, scanner.peek() === "" ? NOTHING : rest);
}

// Which tests run.

import { type Task, callRemote } from "../../runtime";
import {
  Atom,
  type Binary,
  NIL,
  OK,
  TRUE,
  type Term,
  type TermMap,
  alias,
  atom,
  binary,
  equals,
  field,
  isBinary,
  isNumeric,
  isTruthy,
  oneOrMany,
  rawBinary,
  structName,
  tagged,
  tuple,
  tupleItems,
} from "../../term";
import { toBinary } from "../binaries/chardata";

const [SKIP, LINE, LOCATION] = ["skip", "line", "location"].map(atom);

const keyOfFilter = (filter: Term): Term => tupleItems(filter, 2)?.[0] ?? filter;

/** `Foo`, `"Foo"` and `"Elixir.Foo"` all read the same. */
function* asText(value: Term): Task<Binary> {
  return rawBinary((yield* toBinary(value)).replace(/^Elixir\./, ""));
}

function* valueFits(value: Term, wanted: Term): Task<boolean> {
  if (equals(value, wanted)) return true;
  if (structName(wanted) === alias("Regex"))
    return isTruthy(yield callRemote("Regex", "match?", wanted, yield* toBinary(value)));
  const isPrintable = (term: Term): boolean => term instanceof Atom || isBinary(term) || isNumeric(term);
  return isPrintable(value) && isPrintable(wanted) && (yield* asText(value)) === (yield* asText(wanted));
}

/** A line picks the `describe` or doctest that starts there, or else the last test that starts by then. */
function lineFits(line: Term, tags: TermMap, tests: readonly Term[]): boolean {
  const own = (name: string): Term => field(tags, name) ?? NIL;
  if (isBinary(line)) return line === String(Number(own("line")));
  if (own("describe_line") === line || own("doctest_line") === line) return true;
  const tagOf = (test: Term, name: string): Term | undefined => field(field(test, "tags") ?? NIL, name);
  if (tests.some((test) => tagOf(test, "describe_line") === line)) return false;
  const starts = tests.map((test) => Number(tagOf(test, "line"))).filter((start) => start <= Number(line));
  return own("line") === Math.max(...starts);
}

/** A filter is a tag's name, or its name with a value, that value as text, or a regex. */
function* fits(filter: Term, tags: TermMap, tests: readonly Term[]): Task<boolean> {
  const [key, wanted] = tupleItems(filter, 2) ?? [filter];
  if (wanted === undefined) return tags.has(key);
  if (key === LINE) return lineFits(wanted, tags, tests);
  if (key === LOCATION) {
    const [path, lines] = tupleItems(wanted, 2) ?? [wanted];
    if (!(yield* toBinary(field(tags, "file") ?? NIL)).endsWith(yield* toBinary(path))) return false;
    return lines === undefined || oneOrMany(lines).some((line) => lineFits(line, tags, tests));
  }
  const value = tags.get(key);
  return value !== undefined && (yield* valueFits(value, wanted));
}

export interface Filters {
  readonly include: readonly Term[];
  readonly exclude: readonly Term[];
}

/** `:ok`, `{:excluded, why}` or `{:skipped, why}`. `tests` are the module's, for filters on a line. */
export function* evaluateFilters({ include, exclude }: Filters, tags: TermMap, tests: readonly Term[]): Task {
  function* firstToFit(filters: readonly Term[]): Task<Term | undefined> {
    for (const filter of filters) if (yield* fits(filter, tags, tests)) return filter;
    return undefined;
  }
  const excluding = yield* firstToFit(exclude);
  if (excluding !== undefined && (yield* firstToFit(include)) === undefined)
    return tuple(atom("excluded"), rawBinary(`due to ${yield* toBinary(keyOfFilter(excluding))} filter`));
  const skip = tags.get(SKIP) ?? NIL;
  if (skip !== TRUE && !isBinary(skip)) return OK;
  if (yield* firstToFit(include.filter((filter) => keyOfFilter(filter) === SKIP))) return OK;
  return tuple(atom("skipped"), skip === TRUE ? binary("due to skip tag") : skip);
}

const distinct = (filters: Term): Term[] =>
  (filters === NIL ? [] : oneOrMany(filters)).filter(
    (filter, index, all) => all.findIndex((other) => equals(other, filter)) === index,
  );

/** Drops repeated filters, and the exclusions that an inclusion undoes. */
export function* normalizeFilters(included: Term, excluded: Term): Task<Filters> {
  const include = distinct(included);
  function* isUndone(filter: Term): Task<boolean> {
    const [key, value] = tupleItems(filter, 2) ?? [filter];
    for (const other of include) {
      const wanted = tagged(other, key, 2)?.[0];
      if (other === key || (value !== undefined && wanted !== undefined && (yield* valueFits(wanted, value))))
        return true;
    }
    return false;
  }
  const exclude = [];
  for (const filter of distinct(excluded)) if (!(yield* isUndone(filter))) exclude.push(filter);
  return { include, exclude };
}

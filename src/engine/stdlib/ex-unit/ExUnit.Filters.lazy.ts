import { type Task, callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Binary, EMPTY, type Term, atom, binary, keyword, list, textOf, tuple } from "../../term";
import { evaluateFilters, normalizeFilters } from "./filters";

const { def } = library("ExUnit.Filters", "Reads and applies the filters that choose tests by their tags.");

def(
  "eval(include, exclude, tags, collection)",
  [is.items, is.items, is.guardedMap, is.items],
  "Whether a test with these tags runs: `:ok`, `{:excluded, why}` or `{:skipped, why}`.",
  (include, exclude, tags, tests) => evaluateFilters({ include, exclude }, tags, tests),
);

def(
  "normalize(include, exclude)",
  [is.term, is.term],
  "Both lists without repeats, and without exclusions that an inclusion undoes.",
  function* (included, excluded) {
    const { include, exclude } = yield* normalizeFilters(included, excluded);
    return tuple(list(include), list(exclude));
  },
);

/** A file, and the lines that follow it behind colons. What follows a line and is none is dropped. */
function* splitPath(text: string): Task<{ file: Term; location: Term }> {
  const parts = text.split(":");
  const isLine = (part: string, index: number): boolean =>
    index > 0 && /^\d+$/.test(part) && Number(part) > 0;
  const first = parts.findIndex(isLine);
  if (first < 0) return { file: binary(text), location: binary(text) };
  const file = yield callRemote("Path", "relative_to_cwd", binary(parts.slice(0, first).join(":")));
  const lines = parts.filter(isLine).map(Number);
  return { file, location: tuple(file, lines.length === 1 ? lines[0] : list(lines)) };
}

const texts = is.where(is.items, (items) => items.every((item) => is.binary.accept(item) !== undefined));

function* parseFilter(text: string): Task {
  const [, key, value] = /^([^:]*)(?::([^]*))?$/.exec(text)!;
  if (value === undefined) return atom(key);
  if (key === "line") return tuple(atom(key), yield callRemote("String", "to_integer", binary(value)));
  return tuple(atom(key), key === "location" ? (yield* splitPath(value)).location : binary(value));
}

def(
  "parse(filters)",
  [texts],
  "Filters from their form on a command line, `name` or `name:value`.",
  function* (all) {
    const filters = [];
    for (const text of all) filters.push(yield* parseFilter(textOf(text as Binary)));
    return list(filters);
  },
);

def(
  "parse_paths(file_paths)",
  [texts],
  "Splits paths such as `file:line` into the files, and the options that run only those lines.",
  function* (all) {
    const paths = [];
    for (const text of all) paths.push(yield* splitPath(textOf(text as Binary)));
    const include = list(paths.map(({ location }) => tuple(atom("location"), location)));
    const hasLines = paths.some(({ file, location }) => file !== location);
    return tuple(
      list(paths.map(({ file }) => file)),
      hasLines ? keyword({ exclude: list([atom("test")]), include }) : EMPTY,
    );
  },
);

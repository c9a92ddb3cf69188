// The functions of `Regex` that run a regex.

import { type Task, call, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  EMPTY,
  NIL,
  type Term,
  TermMap,
  atom,
  bool,
  isBinary,
  keywordFlag,
  keywordGet,
  list,
  rawBinary,
} from "../../../term";
import { iodataToBinary } from "../../binaries/chardata";
import { slice } from "../../binaries/utf8";
import { innerClause } from "../../support/refusals";
import { partsLimit } from "../parts-option";
import { groupSelector, groupText, presentSpan, search, sortedNames, spanOf, textOfSpan } from "./matches";
import type { Program } from "./program";
import { program } from "./struct";

const { def } = library("Regex");

function* capturesOf(
  regex: Program,
  bytes: Binary,
  options: Term,
  all: boolean,
  wanted = keywordGet(options, "capture") ?? atom("all"),
): Task<Term[][]> {
  const select = groupSelector(regex, wanted);
  const present = presentSpan(regex, bytes, keywordGet(options, "return") ?? atom("binary"));
  const matches = yield* search(regex, bytes, all, keywordGet(options, "offset"));
  const capturesNothing =
    wanted !== atom("all_but_first") && matches.length > 0 && select(matches[0]).length === 0;
  return all && capturesNothing
    ? []
    : matches.map((match) => select(match).map((group) => present(spanOf(match, group))));
}

const SEARCH = [program, is.binary, is.options] as const;

def("names(regex)", [program], "The names of the regex's groups, sorted.", (regex) =>
  list(sortedNames(regex)),
);
def(
  "match?(regex, string)",
  [program, is.binary],
  "Whether the regex matches somewhere in the string.",
  function* (regex, bytes) {
    return bool((yield* search(regex, bytes, false)).length > 0);
  },
);
def(
  "run(regex, string, options \\\\ [])",
  SEARCH,
  "The first match and its groups, or `nil`. Options: `:capture`, `:return`, `:offset`.",
  function* (regex, bytes, options) {
    const [first] = yield* capturesOf(regex, bytes, options, false);
    return first ? list(first) : NIL;
  },
);
def(
  "scan(regex, string, options \\\\ [])",
  SEARCH,
  "Every match with its groups. Options: `:capture`, `:return`, `:offset`.",
  function* (regex, bytes, options) {
    return list((yield* capturesOf(regex, bytes, options, true)).map((match) => list(match)));
  },
);
def(
  "named_captures(regex, string, options \\\\ [])",
  SEARCH,
  "The named groups of the first match as a map, or `nil`.",
  function* (regex, bytes, options) {
    const [first] = yield* capturesOf(regex, bytes, options, false, atom("all_names"));
    return first ? TermMap.from(sortedNames(regex).map((name, index) => [name, first[index]])) : NIL;
  },
);

def(
  "split(regex, string, options \\\\ [])",
  SEARCH,
  "Cuts a string at each match. Options: `:parts`, `:trim`, `:on`, `:include_captures`.",
  function* (regex, bytes, options) {
    const [trim, includeCaptures] = [keywordFlag(options, "trim"), keywordFlag(options, "include_captures")];
    if (bytes === "") return trim ? EMPTY : list([bytes]);
    let partsLeft = partsLimit(options);
    if (partsLeft === undefined) throw innerClause("Regex", "split", 3);
    const select = groupSelector(regex, keywordGet(options, "on") ?? atom("first"));
    const spans = (yield* search(regex, bytes, true)).flatMap((match) =>
      select(match).map((group) => spanOf(match, group)),
    );
    const parts: Binary[] = [];
    let offset = 0;
    for (const span of spans) {
      if (partsLeft === 1 || (trim && offset === bytes.length)) break;
      const [start, size] = span;
      if (start < offset) continue;
      // An empty match right after another cuts nothing. With captures included, every match counts as a part.
      if (size === 0 && start === offset && offset > 0) {
        if (includeCaptures) partsLeft--;
        continue;
      }
      if (start > offset || !trim) parts.push(slice(bytes, offset, start));
      if (start > offset || !trim || includeCaptures) partsLeft--;
      if (includeCaptures) parts.push(textOfSpan(bytes, span));
      offset = start + size;
    }
    if (offset < bytes.length || !trim) parts.push(slice(bytes, offset));
    return list(parts);
  },
);

const GROUP_IN_TEMPLATE = /\\(?:\\|(\d+)|g\{(\d+)\})/g;

def(
  "replace(regex, string, replacement, options \\\\ [])",
  [program, is.binary, is.either(is.binary, is.fun()), is.options],
  "Replaces each match by a string, where `\\\\1` is a group, or by what a function makes of the groups.",
  function* (regex, bytes, replacement, options) {
    const result: Term[] = [];
    let offset = 0;
    for (const match of yield* search(regex, bytes, keywordFlag(options, "global", true))) {
      const fill = (_: string, plain?: string, braced?: string): string =>
        (plain ?? braced) ? groupText(bytes, match, Number(plain ?? braced)) : "\\";
      result.push(
        slice(bytes, offset, match[0]),
        isBinary(replacement)
          ? rawBinary(replacement.replace(GROUP_IN_TEMPLATE, fill))
          : yield call(
              replacement,
              ...Array.from({ length: replacement.arity }, (_, group) => groupText(bytes, match, group)),
            ),
      );
      offset = match[1];
    }
    return iodataToBinary(list(result, slice(bytes, offset)));
  },
);

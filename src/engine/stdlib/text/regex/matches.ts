// Finding matches and picking their groups, for `Regex` and `:re`.

import { type Task, badArgument, erlangError, formerly, plainBadArgument } from "../../../runtime";
import { Atom, type Binary, NONE, type Term, atom, binary, listItems, rawBinary, tuple } from "../../../term";
import { byteList } from "../../binaries/bytes";
import { binaryToCharlist, iodataToBinary } from "../../binaries/chardata";
import { NOTHING, isContinuation, isValid, slice } from "../../binaries/utf8";
import { type Captures, type Demands, Matcher } from "./matcher";
import type { Program } from "./program";
import { groupNamed } from "./reader";

export function* search(
  regex: Program,
  bytes: Binary,
  all: boolean,
  offset: Term = 0,
  demands: Demands = {},
): Task<Captures[]> {
  if (typeof offset !== "number" || offset < 0) throw badArgument(3, "invalid options");
  if (offset > bytes.length && all) return [];
  if (offset > bytes.length) throw formerly(plainBadArgument(), erlangError("internal_error"));
  if (regex.settings.unicode && (!isValid(bytes) || isContinuation(bytes.charCodeAt(offset))))
    throw plainBadArgument();
  const matcher = new Matcher(regex, bytes, demands);
  if (all) return yield* matcher.all(offset);
  const match = yield* matcher.first(offset);
  return match ? [match] : [];
}

export const sortedNames = ({ names }: Program): Binary[] => [...names.keys()].sort().map(rawBinary);

export type Span = readonly [start: number, size: number];

export function spanOf(match: Captures, group: number): Span {
  const end = match[2 * group + 1] ?? -1;
  return end < 0 ? [-1, 0] : [match[2 * group], Math.max(end - match[2 * group], 0)];
}

export function textOfSpan(bytes: Binary, [start, size]: Span): Binary {
  return size === 0 ? NOTHING : slice(bytes, start, start + size);
}

/** The groups up to the last that took part. */
const usedGroups = (match: Captures): number[] =>
  Array.from({ length: (match.findLastIndex((offset) => offset >= 0) >> 1) + 1 }, (_, group) => group);

/** The groups that the option `:capture` or `:on` picks from a match. */
export function groupSelector(regex: Program, wanted: Term): (match: Captures) => number[] {
  const groupOf = (item: Term): number =>
    typeof item === "number"
      ? item
      : (groupNamed(regex.names, item instanceof Atom ? binary(item.name) : iodataToBinary(item)) ??
        Infinity);
  const fixed = new Map<Term, Term[]>([
    [atom("first"), [0]],
    [NONE, []],
    [atom("all_names"), sortedNames(regex)],
  ]);
  const groups = (listItems(wanted) ?? fixed.get(wanted))?.map(groupOf);
  if (groups) return () => groups;
  if (wanted === atom("all")) return usedGroups;
  if (wanted === atom("all_but_first")) return (match) => usedGroups(match).slice(1);
  throw plainBadArgument();
}

export const groupText = (bytes: Binary, match: Captures, group: number): Binary =>
  textOfSpan(bytes, spanOf(match, group));

/** How a group is returned: as `:binary`, `:list` or `:index`. */
export function presentSpan(regex: Program, bytes: Binary, form: Term): (span: Span) => Term {
  if (form === atom("index")) return (span) => tuple(...span);
  if (form === atom("binary")) return (span) => textOfSpan(bytes, span);
  if (form !== atom("list")) throw plainBadArgument();
  return (span) => (regex.settings.unicode ? binaryToCharlist : byteList)(textOfSpan(bytes, span));
}

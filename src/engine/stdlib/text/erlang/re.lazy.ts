import { show } from "../../../print";
import { badArgument, call, checkBinarySize, library, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Binary,
  EMPTY,
  Fun,
  INFINITY,
  type Term,
  Tuple,
  atom,
  charlist,
  errorTuple,
  isBinary,
  keywordGet,
  list,
  okTuple,
  rawBinary,
  tuple,
} from "../../../term";
import { byteList } from "../../binaries/bytes";
import { binaryToCharlist, convertChardata, flattenIodata } from "../../binaries/chardata";
import { slice } from "../../binaries/utf8";
import { groupSelector, groupText, presentSpan, search, sortedNames, spanOf } from "../regex/matches";
import type { Program } from "../regex/program";
import { VERSION, compilePattern, compiledProgram, exportedPattern } from "../regex/struct";
import { PatternError } from "../regex/tree";

const { defbif } = library("re", "Erlang's regular expressions, which `Regex` is built on.");

const [GLOBAL, UNICODE, TRIM, GROUP] = ["global", "unicode", "trim", "group"].map(atom);
const DEMANDS = ["notbol", "noteol", "notempty", "notempty_atstart"];
const RUNNING_FLAGS: Term[] = [GLOBAL, TRIM, GROUP, ...DEMANDS.map(atom)];
const RUNNING: Term[] = ["capture", "return", "offset", "parts"].map(atom);
const LACKING = /^(?::report_errors|\{:match_limit.*)$/;

const options = is.optional(is.items, EMPTY);

/** Text is UTF-8 for a pattern with `:unicode`, and bytes otherwise. */
function bytesOf(data: Term, isUnicode: boolean, position: number): Binary {
  const bytes = isUnicode && !isBinary(data) ? convertChardata(data)?.converted : flattenIodata(data);
  if (bytes !== undefined) return bytes;
  throw badArgument(
    position,
    position === 2 ? "neither an iodata term nor a compiled regular expression" : "not an iodata term",
  );
}

/** Throws `PatternError`. */
function compile(source: Term, given: readonly Term[], position: number): Term {
  const settings = given.filter(
    (option) =>
      !RUNNING_FLAGS.includes(option) && !(option instanceof Tuple && RUNNING.includes(option.items[0])),
  );
  return compilePattern(bytesOf(source, given.includes(UNICODE), position), settings, position === 2);
}

function programOf(pattern: Term, given: readonly Term[]): Program {
  const lacking = given.map((option) => show(option)).find((option) => LACKING.test(option));
  if (lacking) throw notAvailable(`the option ${lacking} of :re`);
  try {
    return compiledProgram(pattern) ?? compiledProgram(compile(pattern, given, 2))!;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw badArgument(
      2,
      `could not parse regular expression\n${error.message} on character ${error.position}`,
    );
  }
}

defbif(
  "compile(pattern, options \\\\ [])",
  [is.term, options],
  "`{:ok, compiled}`, or `{:error, {reason, position}}`.",
  (source, given) => {
    try {
      return okTuple(compile(source, given, 1));
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      return errorTuple(tuple(charlist(error.message), error.position));
    }
  },
);

function* searching(subject: Term, pattern: Term, given: readonly Term[], all = given.includes(GLOBAL)) {
  const regex = programOf(pattern, given);
  const bytes = bytesOf(subject, regex.settings.unicode, 1);
  const demands = Object.fromEntries(
    [...DEMANDS, "anchored"].map((name) => [name, given.includes(atom(name))]),
  );
  return {
    regex,
    bytes,
    matches: yield* search(regex, bytes, all, keywordGet(list(given), "offset"), demands),
  };
}

defbif(
  "run(subject, pattern, options \\\\ [])",
  [is.term, is.term, options],
  "`{:match, captures}` or `:nomatch`. Options: `:global`, `{:capture, which, form}` and those of the pattern.",
  function* (subject, pattern, given) {
    const { regex, bytes, matches } = yield* searching(subject, pattern, given);
    const capture = given.findLast(
      (option) => option instanceof Tuple && option.items[0] === atom("capture"),
    );
    const [, wanted = atom("all"), form = atom("index")] = (capture as Tuple | undefined)?.items ?? [];
    const [select, present] = [groupSelector(regex, wanted), presentSpan(regex, bytes, form)];
    if (matches.length === 0) return atom("nomatch");
    if (wanted !== atom("all_but_first") && select(matches[0]).length === 0) return atom("match");
    const captures = matches.map((match) =>
      list(select(match).map((group) => present(spanOf(match, group)))),
    );
    return tuple(atom("match"), given.includes(GLOBAL) ? list(captures) : captures[0]);
  },
);

function resultIn(given: readonly Term[], { settings }: Program): (bytes: Binary) => Term {
  if (keywordGet(list(given), "return") !== atom("list")) return (bytes) => bytes;
  return settings.unicode ? binaryToCharlist : (bytes) => byteList(bytes);
}

const IN_TEMPLATE = /&|\\(?:([1-9]\d*)|g(\d+)|g\{(\d+)\}|([^]))/g;

defbif(
  "replace(subject, pattern, replacement, options \\\\ [])",
  [is.term, is.term, is.term, options],
  "Replaces the first match, or with `:global` all. `&` is the match, and `\\\\1` a group.",
  function* (subject, pattern, replacement, given) {
    const { regex, bytes, matches } = yield* searching(subject, pattern, given);
    const textOfPart = (part: Term): Binary => bytesOf(part, regex.settings.unicode, 3);
    const template = replacement instanceof Fun ? undefined : textOfPart(replacement);
    const groupsOf = groupSelector(regex, atom("all_but_first"));
    let [result, offset] = ["", 0];
    for (const match of matches) {
      const fill = (_: string, plain?: string, named?: string, braced?: string, escaped?: string): string =>
        escaped ?? groupText(bytes, match, Number(plain ?? named ?? braced ?? 0));
      result += slice(bytes, offset, match[0]);
      result +=
        template?.replace(IN_TEMPLATE, fill) ??
        textOfPart(
          yield call(
            replacement,
            groupText(bytes, match, 0),
            list(groupsOf(match).map((group) => groupText(bytes, match, group))),
          ),
        );
      checkBinarySize(result.length);
      offset = match[1];
    }
    return resultIn(given, regex)(rawBinary(result + slice(bytes, offset)));
  },
);

defbif(
  "split(subject, pattern, options \\\\ [])",
  [is.term, is.term, options],
  "The parts between the matches, and the groups of each. Options: `:trim`, `:group`, `parts:`, `return:`.",
  function* (subject, pattern, given) {
    const { regex, bytes, matches } = yield* searching(subject, pattern, given, true);
    const limit = given.includes(TRIM) ? 0 : (keywordGet(list(given), "parts") ?? INFINITY);
    let cutsLeft = typeof limit === "number" && limit > 0 ? limit - 1 : Infinity;
    const groups: Binary[][] = [];
    let offset = 0;
    for (const match of matches) {
      if (match[1] === offset) continue;
      if (cutsLeft-- === 0) break;
      groups.push([
        slice(bytes, offset, match[0]),
        ...Array.from({ length: regex.groupCount }, (_, index) => groupText(bytes, match, index + 1)),
      ]);
      offset = match[1];
    }
    if (bytes !== "") groups.push([slice(bytes, offset)]);
    const entries = given.includes(GROUP) ? groups : groups.flat().map((part) => [part]);
    while (limit === 0 && entries.at(-1)?.join("") === "") entries.pop();
    const presented = entries.map((parts) => parts.map(resultIn(given, regex)));
    return list(given.includes(GROUP) ? presented.map((parts) => list(parts)) : presented.flat());
  },
);

defbif("version()", [], "The version of PCRE that regexes follow.", () => VERSION);
defbif(
  "import(exported)",
  [exportedPattern],
  "The pattern that was compiled with `:export`, ready to run.",
  (pattern) => pattern,
);
defbif(
  "inspect(pattern, item)",
  [is.check("not a compiled regular expression", compiledProgram), is.oneOf("namelist")],
  "`{:namelist, names}`: the names of a pattern's groups.",
  (regex, item) => tuple(atom(item), list(sortedNames(regex))),
);

import { tolerate } from "../../expand";
import { algebra, carryOut, fieldsPlan, show, toDoc } from "../../print";
import { type Task, exception, library, libraryImplementation, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Atom,
  type Binary,
  EMPTY,
  ERROR,
  NIL,
  type Term,
  type TermMap,
  type Tuple,
  alias,
  atom,
  bool,
  compare,
  field,
  isBinary,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  okOrError,
  rawBinary,
  struct,
  tuple,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { defexception } from "../exceptions";
import { definspect } from "../inspect/definspect";
import { parseInteger } from "../numbers/numerals";
import { completeStruct } from "../support/checks";

const { def, defstruct } = library(
  "Version",
  "Versions and requirements on them, by Semantic Versioning 2.0.",
);

defstruct({ major: NIL, minor: NIL, patch: NIL, pre: EMPTY, build: NIL }, ["major", "minor", "patch"]);
library("Version.Requirement", 'A parsed requirement, such as `"~> 2.1"`.').defstruct({
  source: NIL,
  lexed: NIL,
});

for (const [name, key] of [
  ["InvalidVersionError", "version"],
  ["InvalidRequirementError", "requirement"],
])
  defexception(`Version.${name}`, { [key]: NIL }, (get) => `invalid ${key}: ${show(get(key))}`).def(
    `exception(${key})`,
    [is.either(is.binary, is.list)],
    "",
    (given) =>
      exception(`Version.${name}`, { [key]: isBinary(given) ? given : (keywordGet(given, key) ?? NIL) }),
  );

const NUMBER = "0|[1-9]\\d*";
const IDENTIFIERS = "[\\dA-Za-z-]+(?:\\.[\\dA-Za-z-]+)*";
const VERSION = new RegExp(
  `^(${NUMBER})\\.(${NUMBER})(?:\\.(${NUMBER}))?(?:-(${IDENTIFIERS}))?(?:\\+(${IDENTIFIERS}))?$`,
);

/** Major, minor, patch, and the lists of pre-release and build identifiers. */
type Parts = readonly Term[];

function parseParts(text: string, patchIsOptional = false): Parts | undefined {
  const [all, major, minor, patch, pre, build] = VERSION.exec(text) ?? [];
  const identifiers = pre?.split(".") ?? [];
  if (!all || (!patch && !patchIsOptional) || identifiers.some((item) => /^0\d+$/.test(item)))
    return undefined;
  return [
    ...[major, minor, patch].map((digits) => (digits ? parseInteger(digits, 10)! : NIL)),
    list(identifiers.map((item) => (/^\d+$/.test(item) ? parseInteger(item, 10)! : rawBinary(item)))),
    list(build?.split(".").map(rawBinary) ?? []),
  ];
}

function parseVersion(text: Binary): TermMap | undefined {
  const parts = parseParts(text);
  if (!parts) return undefined;
  const [major, minor, patch, pre, build] = parts;
  return struct(alias("Version"), {
    major,
    minor,
    patch,
    pre,
    build: build === EMPTY ? NIL : rawBinary(listItems(build)!.join(".")),
  });
}

function parseRequirement(source: Binary): TermMap | undefined {
  const lexed: Term[] = [];
  for (const [index, clause] of source.split(/ (and|or) /).entries()) {
    if (index % 2) {
      lexed.push(atom(clause));
      continue;
    }
    const [, operator = "==", version] = /^ *(>=|<=|~>|==|!=?|>|<)? *([^ ]*) *$/.exec(clause) ?? [];
    const parts = parseParts(version ?? "", operator === "~>");
    if (!parts) return undefined;
    lexed.push(atom(operator === "!" ? "!=" : operator), tuple(...parts));
  }
  return struct(alias("Version.Requirement"), { source, lexed: list(lexed) });
}

/** Whether a number has more than 14 digits, outside build identifiers. Earlier releases took any. */
const isTooLong = (text: string): boolean =>
  text
    .split(" ")
    .some((word) => /(?:^[^\w-]*|\.|^[^-]*-)\d{15,}(?:\.|$)|^[^-]*\d{15}/.test(word.split("+")[0]));

/** A struct of this module, or a string that must parse as one. */
const parsed = (
  module: string,
  error: string,
  key: string,
  parse: (text: Binary) => TermMap | undefined,
): is.Check<TermMap> =>
  is.check("", (term) => {
    if (!isBinary(term)) return completeStruct(module).accept(term);
    const value = parse(term);
    if (!value) throw raised(`Version.${error}`, { [key]: term });
    if (isTooLong(term)) tolerate(`invalid ${key}: ${show(term)}`);
    return value;
  });

const version = parsed("Version", "InvalidVersionError", "version", parseVersion);
const requirement = parsed("Version.Requirement", "InvalidRequirementError", "requirement", parseRequirement);

const partsOf = (version: TermMap): Parts =>
  ["major", "minor", "patch", "pre"].map((key) => field(version, key)!);

/** A release comes after its pre-releases. */
function compareParts(left: Parts, right: Parts): number {
  const key = ([major, minor, patch, pre]: Parts): Term =>
    tuple(major, minor, patch === NIL ? 0 : patch, bool(pre === EMPTY), pre);
  return compare(key(left), key(right));
}

function satisfies(given: Parts, operator: string, wanted: Parts, allowPre: boolean): boolean {
  const order = compareParts(given, wanted);
  const preIsAllowed = allowPre || given[3] === EMPTY || wanted[3] !== EMPTY;
  const isCompatible = given[0] === wanted[0] && (wanted[2] === NIL || given[1] === wanted[1]);
  if (operator === "==" || operator === "!=") return (order === 0) === (operator === "==");
  if (operator[0] === "<") return operator === "<" ? order < 0 : order <= 0;
  return preIsAllowed && (operator === ">" ? order > 0 : order >= 0) && (operator !== "~>" || isCompatible);
}

def(
  "match?(version, requirement, opts \\\\ [])",
  [version, requirement, is.options],
  "Whether a version meets a requirement. Option: `:allow_pre`.",
  (given, requirement, options) => {
    const lexed = listItems(field(requirement, "lexed")!)!;
    let holds = true;
    for (let index = 0; index < lexed.length; index += 3) {
      if (lexed[index - 1] === atom("or")) {
        if (holds) break;
        holds = true;
      }
      holds &&= satisfies(
        partsOf(given),
        (lexed[index] as Atom).name,
        (lexed[index + 1] as Tuple).items,
        keywordFlag(options, "allow_pre", true),
      );
    }
    return bool(holds);
  },
);
def(
  "compare(version1, version2)",
  [version, version],
  "`:lt`, `:eq` or `:gt`. Build identifiers do not count.",
  (left, right) => atom(["lt", "eq", "gt"][Math.sign(compareParts(partsOf(left), partsOf(right))) + 1]),
);

def("parse(string)", [is.binary], "`{:ok, version}` or `:error`.", (text) =>
  isTooLong(text) ? ERROR : okOrError(parseVersion(text)),
);
def("parse!(string)", [is.binary], "The version that a string spells. Raises if it is invalid.", (text) =>
  version.accept(text)!,
);
def("parse_requirement(string)", [is.binary], "`{:ok, requirement}` or `:error`.", (text) =>
  isTooLong(text) ? ERROR : okOrError(parseRequirement(text)),
);
def(
  "parse_requirement!(string)",
  [is.binary],
  "The requirement that a string spells. Raises if it is invalid.",
  (text) => requirement.accept(text)!,
);
def(
  "compile_requirement(requirement)",
  [completeStruct("Version.Requirement")],
  "The requirement, ready for many matches.",
  (requirement) => requirement,
);

function* versionText(version: TermMap): Task {
  const [major, minor, patch, pre] = partsOf(version);
  const dotted = function* (items: readonly Term[]): Task<string> {
    const texts: Binary[] = [];
    for (const item of items) texts.push(yield* toBinary(item));
    return texts.join(".");
  };
  const [release, preview, build] = [
    yield* dotted([major, minor, patch]),
    yield* dotted(listItems(pre) ?? []),
    yield* toBinary(field(version, "build")!),
  ];
  return rawBinary(release + (preview && `-${preview}`) + (build && `+${build}`));
}

def("to_string(version)", [completeStruct("Version")], "The version as it is written.", versionText);
libraryImplementation("String.Chars", "Version").def(
  "to_string(version)",
  [completeStruct("Version")],
  "",
  versionText,
);
libraryImplementation("String.Chars", "Version.Requirement").def(
  "to_string(requirement)",
  [completeStruct("Version.Requirement")],
  "",
  (requirement) => field(requirement, "source")!,
);

definspect("Version", (version, options) => {
  const isDefault = (key: string): boolean => field(version, key) === (key === "pre" ? EMPTY : NIL);
  const shown = ["major", "minor", "patch", ...["pre", "build"].filter((key) => !isDefault(key))];
  return carryOut(fieldsPlan(version, "Version", shown.map(atom), false, options), options);
});
definspect("Version.Requirement", function* (requirement, options) {
  return algebra.concat(
    "Version.parse_requirement!(",
    yield* toDoc(field(requirement, "source")!, options),
    ")",
  );
});

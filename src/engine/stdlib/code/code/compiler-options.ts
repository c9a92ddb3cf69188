import { warnAt } from "../../../expand";
import { show } from "../../../print";
import { functionClause, library, notAvailable, runtimeError } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Atom,
  EMPTY,
  FALSE,
  OK,
  TRUE,
  type Term,
  TermMap,
  atom,
  equals,
  isList,
  keyword,
  keywordEntries,
  list,
} from "../../../term";
import { pairList } from "../../collections/map/pairs";
import { compilerOptions } from "../../definitions/compiler-options";

const { def } = library("Code");

interface Option {
  readonly initial: Term;
  /** Ends the sentence "it should be". */
  readonly expected: string;
  readonly accepts: (value: Term) => boolean;
  /** Another value would change what compiling does, in a way that the playground lacks. */
  readonly isFixed?: boolean;
}

const isBoolean = (value: Term): boolean => value === TRUE || value === FALSE;
const flag = (initial: Term): Option => ({ initial, expected: "a boolean", accepts: isBoolean });
const fixedList = (initial: Term): Option => ({
  initial,
  expected: "a list",
  accepts: isList,
  isFixed: true,
});
const choice = (initial: string, other: string): Option => ({
  initial: atom(initial),
  expected: `either :${other} or :${initial}`,
  accepts: (value) => value === atom(initial) || value === atom(other),
});

/** Those that are not fixed, but for `:ignore_module_conflict`, are about bytecode, files or the type checker. */
const OPTIONS = new Map<string, Option>([
  ["docs", flag(TRUE)],
  ["debug_info", flag(TRUE)],
  ["ignore_already_consolidated", flag(FALSE)],
  ["ignore_module_conflict", flag(FALSE)],
  ["relative_paths", flag(TRUE)],
  ["tracers", fixedList(EMPTY)],
  ["parser_options", fixedList(keyword({ columns: TRUE }))],
  ["on_undefined_variable", { ...choice("raise", "warn"), isFixed: true }],
  [
    "infer_signatures",
    {
      initial: list([atom("elixir")]),
      expected: "a boolean or a list of applications",
      accepts: (value) => isBoolean(value) || isList(value),
    },
  ],
  [
    "no_warn_undefined",
    {
      initial: EMPTY,
      expected: "a list or the atom :all",
      accepts: (value) => isList(value) || value === atom("all"),
    },
  ],
  ["module_definition", choice("compiled", "interpreted")],
]);

function isRetired({ name }: Atom, caller: string): boolean {
  if (name !== "warnings_as_errors") return false;
  warnAt(undefined, `:${name} is deprecated as part of Code.${caller}. It has no effect.`);
  return true;
}

function get(key: Atom): Term {
  if (isRetired(key, "get_compiler_option/1")) return OK;
  const option = OPTIONS.get(key.name);
  if (!option) throw functionClause("Code", "get_compiler_option", [key]);
  return compilerOptions().get(key.name) ?? option.initial;
}

/** Gives the former value. */
function put(key: Atom, value: Term): Term {
  if (isRetired(key, "put_compiler_option/2")) return OK;
  const option = OPTIONS.get(key.name);
  if (!option) throw runtimeError(`unknown compiler option: ${show(key)}`);
  if (!option.accepts(value))
    throw runtimeError(`compiler option ${show(key)} should be ${option.expected}, got: ${show(value)}`);
  if (option.isFixed && !equals(value, option.initial))
    throw notAvailable(`changing the compiler option ${show(key)}`);
  const former = get(key);
  compilerOptions().set(key.name, value);
  return former;
}

const names = (): Atom[] => Array.from(OPTIONS.keys(), atom);

const settings = is.check("", (term) => keywordEntries(term instanceof TermMap ? pairList(term) : term));

def("available_compiler_options()", [], "The names of the compiler's options.", () => list(names()));
def("get_compiler_option(key)", [is.atom], "The value of one of the compiler's options.", get);
def(
  "put_compiler_option(key, value)",
  [is.atom, is.term],
  "Sets an option. `:ignore_module_conflict` turns off the warning for a redefined module.",
  (key, value) => {
    put(key, value);
    return OK;
  },
);
def("compiler_options()", [], "All of the compiler's options, as a map.", () =>
  TermMap.from(names().map((key) => [key, get(key)])),
);
def(
  "compiler_options(opts)",
  [settings],
  "Like `put_compiler_option/2` for each; returns the former values.",
  (options) => TermMap.from(options.map(([key, value]) => [key, put(key, value)])),
);

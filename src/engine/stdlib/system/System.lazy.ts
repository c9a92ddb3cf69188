import { show } from "../../print";
import {
  argumentError,
  badArgument,
  callRemote,
  functionClause,
  library,
  perWorld,
  raised,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Binary,
  EMPTY,
  NIL,
  OK,
  type Term,
  TermMap,
  atom,
  atomMap,
  binary,
  isBinary,
  okOrError,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { toArray } from "../collections/walking";
import { defexception } from "../exceptions";
import {
  convertTime,
  monotonicTime,
  systemTime,
  timeOffset,
  timeUnit,
  uniqueInteger,
} from "../processes/clock";
import { ELIXIR_VERSION, HOME, OTP_RELEASE, SCHEDULERS, TEMPORARY_FILES } from "../support/facts";
import { matchPair } from "../support/matching";
import { script } from "./exiting";

const { def } = library("System", "Clocks, and an environment that belongs to this notebook alone.");
const state = perWorld(() => ({
  variables: TermMap.from([[binary("HOME"), binary(HOME)]]),
  argv: EMPTY as Term,
}));

defexception(
  "System.EnvError",
  { env: NIL },
  (get) => `could not fetch environment variable ${show(get("env"))} because it is not set`,
);

const unit = is.check("", (term) => {
  const parts = timeUnit.accept(term);
  if (parts) return parts;
  throw argumentError(
    `unsupported time unit. ${show(term)} is none of :second, :millisecond, :microsecond and :nanosecond, and no count of parts per second.`,
  );
});

for (const [name, doc, read] of [
  ["monotonic_time", "A clock that never goes back, for measuring durations.", monotonicTime],
  ["system_time", "The time since 1970.", systemTime],
  ["os_time", "The time since 1970, by this computer's clock.", systemTime],
  ["time_offset", "System time less monotonic time.", timeOffset],
] as const)
  def(`${name}(unit \\\\ :native)`, [is.optional(unit, atom("native"))], doc, read);

def(
  "convert_time_unit(time, from_unit, to_unit)",
  [is.integer, unit, unit],
  "A time in another unit, rounded down.",
  convertTime,
);
def(
  "unique_integer(modifiers \\\\ [])",
  [is.optional(is.items, EMPTY)],
  "An integer that no other call returns.",
  uniqueInteger,
);

const FACTS: [names: string, doc: string, value: Term][] = [
  ["version", "The version of Elixir that the playground follows.", binary(ELIXIR_VERSION)],
  [
    "build_info",
    "The versions that the playground follows. It has no revision or date of Elixir's.",
    atomMap({
      build: binary(`${ELIXIR_VERSION} (compiled with Erlang/OTP ${OTP_RELEASE})`),
      date: binary(""),
      otp_release: binary(OTP_RELEASE),
      revision: binary(""),
      version: binary(ELIXIR_VERSION),
    }),
  ],
  ["otp_release", "The release of Erlang/OTP that the playground follows.", binary(OTP_RELEASE)],
  ["schedulers schedulers_online", "How many tasks a stream runs at once by default.", SCHEDULERS],
  ["endianness compiled_endianness", "The byte order that `native` means.", atom("little")],
  ["tmp_dir tmp_dir!", "The folder for temporary files.", binary(TEMPORARY_FILES)],
  ["user_home user_home!", "The home folder.", binary(HOME)],
];
for (const [names, doc, value] of FACTS)
  for (const name of names.split(" ")) def(`${name}()`, [], doc, () => value);

def(
  "at_exit(fun)",
  [is.fun(1)],
  "Has a script call `fun` with its exit status when it ends. A notebook never ends.",
  (fun) => {
    script().exitHooks.push(fun);
    return OK;
  },
);

def("argv()", [], "The command-line arguments: none, unless set.", () => state().argv);
def("argv(args)", [is.list], "Sets the command-line arguments.", (args) => {
  state().argv = args;
  return OK;
});

function setVariable(name: Binary, value: Term): Term {
  if (name.includes("="))
    throw argumentError(`cannot execute System.put_env/2 for key with "=", got: ${show(name)}`);
  if (isBinary(value) && value.includes("\0"))
    throw badArgument(2, '"\\0" characters is not allowed in environment variable names or values');
  const { variables } = state();
  state().variables = value === NIL ? variables.delete(name) : variables.put(name, value);
  return OK;
}

def("get_env()", [], "All environment variables, as a map.", () => state().variables);
def(
  "get_env(varname, default \\\\ nil)",
  [
    is.binary,
    is.optional(
      is.where(is.term, (term) => term === NIL || isBinary(term)),
      NIL,
    ),
  ],
  "An environment variable, or the default.",
  (name, fallback) => state().variables.get(name) ?? fallback,
);
def("fetch_env(varname)", [is.binary], "An environment variable as `{:ok, value}`, or `:error`.", (name) => {
  return okOrError(state().variables.get(name));
});
def("fetch_env!(varname)", [is.binary], "An environment variable, which must be set.", (name) => {
  const value = state().variables.get(name);
  if (value === undefined) throw raised("System.EnvError", { env: name });
  return value;
});
def("put_env(varname, value)", [is.binary, is.binary], "Sets an environment variable.", setVariable);
def("delete_env(varname)", [is.binary], "Unsets an environment variable.", (name) => setVariable(name, NIL));
def("put_env(enum)", [is.term], "Sets several environment variables; `nil` unsets one.", function* (pairs) {
  for (const pair of yield* toArray(pairs)) {
    const [key, value] = matchPair(pair, () => functionClause("System", "put_env", [pairs]));
    setVariable(yield* toBinary(key), value === NIL ? NIL : yield* toBinary(value));
  }
  return OK;
});

for (const name of ["cwd", "cwd!"]) def(`${name}()`, [], "", () => callRemote("File", "cwd!"));

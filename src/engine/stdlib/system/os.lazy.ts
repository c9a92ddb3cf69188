import { callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { FALSE, TRUE, atom, charlist, isBinary, textOf, tuple } from "../../term";
import { chardataToBinary } from "../binaries/chardata";
import { monotonicTime, systemTime, timeUnit, timestamp } from "../processes/clock";

const { def, defbif } = library("os", "This computer's clock, and the notebook's environment variables.");

defbif(
  "system_time(unit \\\\ :native)",
  [is.optional(timeUnit, atom("native"))],
  "The time since 1970.",
  systemTime,
);
defbif("timestamp()", [], "The time as `{megaseconds, seconds, microseconds}`.", timestamp);
defbif(
  "perf_counter(unit \\\\ :native)",
  [is.optional(timeUnit, atom("native"))],
  "A fine clock, for measuring.",
  monotonicTime,
);
def("type()", [], "The system whose paths and file errors the playground follows.", () =>
  tuple(atom("unix"), atom("linux")),
);

def(
  "getenv(name, default \\\\ false)",
  [is.list, is.optional(is.term, FALSE)],
  "An environment variable, as a charlist.",
  function* (name, fallback) {
    const value = yield callRemote("System", "get_env", chardataToBinary(name));
    return isBinary(value) ? charlist(textOf(value)) : fallback;
  },
);
def("putenv(name, value)", [is.list, is.list], "Sets an environment variable.", function* (name, value) {
  yield callRemote("System", "put_env", chardataToBinary(name), chardataToBinary(value));
  return TRUE;
});
def("unsetenv(name)", [is.list], "Unsets an environment variable.", function* (name) {
  yield callRemote("System", "delete_env", chardataToBinary(name));
  return TRUE;
});

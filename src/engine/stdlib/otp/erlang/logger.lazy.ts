import { type Task, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { EMPTY, OK, type Term, TermMap, UNDEFINED, atom } from "../../../term";
import { LOG_LEVELS } from "../../io/logging";
import { dictionaryGet, dictionaryPut } from "../../signals/dictionary";
import { METADATA } from "../Logger.lazy";

const { def } = library("logger", "Erlang's way to write to `Logger`.");

/** `rest` holds the arguments of a format, or metadata, or both. */
function* write(level: Term, message: Term, ...rest: Term[]): Task {
  const metadata = rest.find((each) => each instanceof TermMap) ?? EMPTY;
  const args = rest.find((each) => !(each instanceof TermMap));
  const text = args === undefined ? message : yield callRemote("io_lib", "format", message, args);
  return yield callRemote("Logger", "bare_log", level, text, metadata);
}

for (const names of [["message"], ["message", "args_or_metadata"], ["format", "args", "metadata"]]) {
  const checks = [is.term, ...names.slice(1).map(() => is.term)] as const;
  def(`log(level, ${names.join(", ")})`, [is.atom, ...checks], "Logs a message at the given level.", write);
  for (const level of LOG_LEVELS)
    def(`${level}(${names.join(", ")})`, checks, `Logs a message at the level \`:${level}\`.`, (...args) =>
      write(atom(level), ...args),
    );
}

def(
  "get_process_metadata()",
  [],
  "This process's metadata as a map, or `:undefined`.",
  () => dictionaryGet(METADATA) ?? UNDEFINED,
);
def("set_process_metadata(metadata)", [is.guardedMap], "Replaces this process's metadata.", (metadata) => {
  dictionaryPut(METADATA, metadata);
  return OK;
});
def("update_process_metadata(metadata)", [is.guardedMap], "Adds to this process's metadata.", (metadata) =>
  callRemote("Logger", "metadata", metadata),
);

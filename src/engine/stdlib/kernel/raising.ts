import { type Env, expandFully } from "../../expand";
import { show } from "../../print";
import { type Task, callRemote, exception, isException } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf } from "../../syntax";
import { Atom, EMPTY, type Term, binary, isBinary } from "../../term";
import { defmacro, quote, utils } from "./declare";

/** Code that builds the exception for a message, a module or an exception. */
function* exceptionFrom(written: Term, env: Env): Task {
  const source = yield* expandFully(written, env);
  if (isBinary(source) || argsOf(source, "<<>>")) return quote`RuntimeError.exception(${source})`;
  return source instanceof Atom ? quote`${source}.exception([])` : quote`Kernel.Utils.raise(${source})`;
}

utils.def("raise(source)", [is.term], "", (source) => {
  if (isBinary(source)) return exception("RuntimeError", { message: source });
  if (source instanceof Atom) return callRemote(source, "exception", EMPTY);
  if (isException(source)) return source;
  const message = `raise/1 and reraise/2 expect a module name, string or exception as the first argument, got: ${show(source)}`;
  return exception("ArgumentError", { message: binary(message) });
});

defmacro(
  "raise(message)",
  [is.term],
  "Raises an exception, a module's default one, or a `RuntimeError` with this message.",
  function* (env, source) {
    return quote`:erlang.error(${yield* exceptionFrom(source, env)}, :none, error_info: %{module: Exception})`;
  },
);

defmacro(
  "raise(exception, attributes)",
  [is.term, is.term],
  "Raises the exception that the module builds from the attributes.",
  (_env, module, attributes) => quote`:erlang.error(${module}.exception(${attributes}))`,
);

defmacro(
  "reraise(message, stacktrace)",
  [is.term, is.term],
  "Like `raise/1`, but keeps an earlier stack trace.",
  function* (env, source, stacktrace) {
    return quote`:erlang.raise(:error, ${yield* exceptionFrom(source, env)}, ${stacktrace})`;
  },
);

defmacro(
  "reraise(exception, attributes, stacktrace)",
  [is.term, is.term, is.term],
  "Like `raise/2`, but keeps an earlier stack trace.",
  (_env, module, attributes, stacktrace) =>
    quote`:erlang.raise(:error, ${module}.exception(${attributes}), ${stacktrace})`,
);

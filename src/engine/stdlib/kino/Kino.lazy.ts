import { inspectToWidth } from "../../print";
import {
  type Task,
  breathe,
  call,
  callRemote,
  functionClause,
  library,
  raised,
  runtimeError,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  ERROR,
  EMPTY,
  NIL,
  OK,
  type Term,
  Tuple,
  alias,
  binary,
  isInteger,
  keywordGet,
  list,
  listItems,
  tagged,
  textOf,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { defexception, formatExit } from "../exceptions";
import { UNSHOWN, resultDisplay } from "../iex/history";
import { TEMPORARY_FILES } from "../support/facts";
import { startChild, terminateChild } from "./children";
import { Frame } from "./frame";
import { type Handler, handleSafely, listen, repeating, spawnOwned, withState } from "./listening";
import { option } from "./options";
import { inspected, outputOf, outputTerm, showOutput } from "./render";

const { def } = library("Kino", "Draws outputs, and listens to inputs and controls.");

def("render(term)", [is.term], "Draws a term now, and returns it.", function* (term) {
  if (term !== UNSHOWN) showOutput(yield* outputOf(term));
  return term;
});

/** Of two options with one name, `inspect` takes the last. */
const overDefaults = (options: Term): Term =>
  list([...listItems(resultDisplay().options)!, ...(listItems(options) ?? [])]);

def(
  "inspect(term, opts \\\\ [])",
  [is.term, is.options],
  "Shows a term as `inspect/2` writes it, and returns it.",
  function* (term, options) {
    const label = keywordGet(options, "label") ?? NIL;
    const text = yield* inspectToWidth(term, overDefaults(options));
    showOutput({ kind: "term", text, label: label === NIL ? undefined : textOf(yield* toBinary(label)) });
    return term;
  },
);

def("nothing()", [], "A value that shows nothing.", () => UNSHOWN);

def("configure(options)", [is.list], "Sets the `:inspect` options of cells' results.", (options) => {
  resultDisplay().options = list(
    listItems(overDefaults(option(options, "inspect", is.list, "a keyword list") ?? EMPTY))!,
  );
  return OK;
});

const calling = (fun: Term, use?: (result: Term) => Task<void>): Handler =>
  function* (event) {
    const result = yield call(fun, event);
    if (use) yield* use(result);
    return false;
  };

def(
  "listen(stream, fun)",
  [is.term, is.fun(1)],
  "Calls `fun` with each event, in a new process.",
  (source, fun) => listen("Kino.listen/2", source, calling(fun)),
);

def(
  "listen(stream, state, fun)",
  [is.term, is.term, is.fun(2)],
  "Calls `fun` with each event and a state, in a new process. It returns `{:cont, state}` or `:halt`.",
  (source, state, fun) => listen("Kino.listen/3", source, withState(state, fun, ["state"])),
);

def(
  "async_listen(stream, fun)",
  [is.term, is.fun(1)],
  "Calls `fun` with each event, each in a process of its own.",
  (source, fun) => {
    const name = "Kino.async_listen/2";
    return listen(name, source, function* (event) {
      spawnOwned(() => handleSafely(name, calling(fun), event));
      yield breathe();
      return false;
    });
  },
);

function* animate(name: string, source: Term, handler: (draw: (term: Term) => Task<void>) => Handler): Task {
  const frame = new Frame(false);
  yield* listen(
    name,
    source,
    handler((term) => frame.put(term, "replace")),
  );
  showOutput(frame.output());
  return UNSHOWN;
}

def(
  "animate(stream, fun)",
  [is.term, is.fun(1)],
  "Draws what `fun` makes of each event, each in place of the last.",
  (source, fun) => animate("Kino.animate/2", source, (draw) => calling(fun, draw)),
);

def(
  "animate(stream, state, fun)",
  [is.term, is.term, is.either(is.fun(2), is.fun(1))],
  "Like `animate/2` with a state: `fun` returns `{:cont, shown, state}` or `:halt`.",
  function* (source, state, fun) {
    const start = (events: Term, step: Term): Task =>
      animate("Kino.animate/3", events, (draw) => withState(state, step, ["shown", "state"], draw));
    if (fun.arity === 2) return yield* start(source, fun);
    if (!isInteger(source)) throw functionClause(alias("Kino"), "animate", [source, state, fun]);
    const { ticks, onTick } = yield* repeating(source, fun);
    return yield* start(ticks, onTick);
  },
);

def(
  "start_child(child_spec)",
  [is.term],
  "Starts a supervised process, which ends when its cell runs again.",
  startChild,
);

def(
  "start_child!(child_spec)",
  [is.term],
  "Like `start_child/1`, but returns the pid or raises.",
  function* (spec) {
    const result = yield* startChild(spec);
    if (result instanceof Tuple && result.items[0] === OK) return result.items[1];
    throw runtimeError(
      `failed to start the child: ${yield* formatExit(tagged(result, ERROR, 2)?.[0] ?? result)}`,
    );
  },
);

def("terminate_child(pid)", [is.pid], "Ends a process that `start_child/1` started.", terminateChild);

def("tmp_dir()", [], "A folder for temporary files, on the in-memory disk.", function* () {
  const folder = binary(`${TEMPORARY_FILES}/kino`);
  return (yield callRemote("File", "mkdir_p", folder)) === OK ? folder : NIL;
});

defexception("Kino.InterruptError", { variant: NIL, message: NIL });

def(
  "interrupt!(variant, message)",
  [is.where(is.atom, ({ name }) => name === "normal" || name === "error"), is.binary],
  "Ends the cell with a message, and a button that runs it again.",
  (variant, message) => {
    throw raised("Kino.InterruptError", { variant, message });
  },
);

library("Kino.Output", "Outputs, for implementations of `Kino.Render`.").def(
  "inspect(term, opts \\\\ [])",
  [is.term, is.options],
  "The output that shows a term as `inspect/2` writes it.",
  function* (term, options) {
    return outputTerm(yield* inspected(term, overDefaults(options)));
  },
);

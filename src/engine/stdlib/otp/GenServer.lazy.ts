import { macrosOf, quoteIn } from "../../expand";
import { show } from "../../print";
import { NORMAL, Raised, type Task, currentProcess, library, run, runtimeError } from "../../runtime";
import * as is from "../../runtime/checks";
import { INFINITY, OK, type Term, atom, binary, field, list, tuple } from "../../term";
import { isTimeout } from "../signals/arguments";
import { LOCAL_NODE } from "../signals/signals";
import { attempt } from "../support/attempt";
import { declareCallbacks } from "../support/callbacks";
import { nameOrPid } from "./ancestry";
import { logUnexpected } from "./reports";
import { callbacksOf } from "./server/callback-module";
import { callServer, castServer, reply, stopServer } from "./server/client";
import { whereis } from "./server/names";
import { startServer } from "./server/start";
import { SERVER_CALLBACKS, childSpecDefinition } from "./using";

const genServer = library(
  "GenServer",
  "A process that holds state and answers calls, through a module's callbacks.",
);
const { def, module: behaviour } = genServer;
const defmacro = macrosOf(genServer);
const quote = quoteIn("GenServer");

declareCallbacks(behaviour, SERVER_CALLBACKS);

for (const [name, doc] of [
  ["start", "Starts a server that is not linked to the caller."],
  ["start_link", "Starts a server linked to the caller, and waits for its `init/1`."],
])
  def(
    `${name}(module, init_arg, options \\\\ [])`,
    [is.atom, is.term, is.options],
    doc,
    (module, argument, options): Task =>
      startServer(callbacksOf(module, argument), options, name === "start_link"),
  );

def(
  "call(server, request, timeout \\\\ 5000)",
  [is.term, is.term, is.optional(isTimeout, 5000)],
  "Sends a request to `handle_call/3`, and waits for the reply.",
  callServer,
);
def(
  "cast(server, request)",
  [is.term, is.term],
  "Sends a request to `handle_cast/2`, without waiting.",
  castServer,
);
def(
  "reply(client, reply)",
  [is.term, is.term],
  "Answers a call for which `handle_call/3` returned `:noreply`.",
  reply,
);
def(
  "stop(server, reason \\\\ :normal, timeout \\\\ :infinity)",
  [is.term, is.optional(is.term, NORMAL), is.optional(isTimeout, INFINITY)],
  "Has the server run `terminate/2` and exit, and waits for that.",
  stopServer,
);
const nodes = is.optional(is.items, list([LOCAL_NODE]));

def(
  "abcast(nodes \\\\ [node()], name, request)",
  [nodes, is.atom, is.term],
  "Casts to the server of that name on each node. There is only one node.",
  function* (nodes, name, request) {
    for (const node of nodes) if (node === LOCAL_NODE) yield* castServer(name, request);
    return atom("abcast");
  },
);

def(
  "multi_call(nodes \\\\ [node()], name, request, timeout \\\\ :infinity)",
  [nodes, is.atom, is.term, is.optional(isTimeout, INFINITY)],
  "Calls the server of that name on each node: `{replies, nodes_that_failed}`.",
  function* (nodes, name, request, timeout) {
    const [replies, failed]: Term[][] = [[], []];
    for (const node of nodes) {
      const outcome = yield* attempt(() => run(callServer(tuple(name, node), request, timeout)));
      if (outcome instanceof Raised) failed.push(node);
      else replies.push(tuple(node, outcome));
    }
    return tuple(list(replies), list(failed));
  },
);

def("whereis(server)", [is.term], "The pid behind a server's name, or `nil`.", whereis);

def(
  "__unhandled__(kind, module, message)",
  [is.oneOf("call", "cast", "info"), is.atom, is.term],
  "",
  (kind, module, message) => {
    if (kind === "info") {
      logUnexpected(module, message);
      return OK;
    }
    const callback = kind === "call" ? "handle_call/3" : "handle_cast/2";
    throw runtimeError(
      `attempted to ${kind} GenServer ${show(nameOrPid(currentProcess()))} but no ${callback} clause was provided`,
    );
  },
);

defmacro(
  "__using__(opts)",
  [is.term],
  "",
  (_env, options) => quote`
  @behaviour GenServer
  @before_compile GenServer
  ${childSpecDefinition(behaviour, options)}

  @doc false
  def handle_call(request, _from, _state), do: GenServer.__unhandled__(:call, __MODULE__, request)

  @doc false
  def handle_cast(request, _state), do: GenServer.__unhandled__(:cast, __MODULE__, request)

  @doc false
  def handle_info(message, state) do
    GenServer.__unhandled__(:info, __MODULE__, message)
    {:noreply, state}
  end

  @doc false
  def terminate(_reason, _state), do: :ok

  @doc false
  def code_change(_version, state, _extra), do: {:ok, state}

  defoverridable handle_call: 3, handle_cast: 2, handle_info: 2, terminate: 2, code_change: 3`,
);

defmacro("__before_compile__(env)", [is.term], "", (_env, env) => {
  const warning = `function init/1 required by behaviour GenServer is not implemented (in module ${show(field(env, "module")!)}).\nUntil you write one, the argument of start_link becomes the state.`;
  return quote`
    if not Module.defines?(__MODULE__, {:init, 1}) do
      IO.warn(${binary(warning)}, __ENV__)
      @doc false
      def init(init_arg), do: {:ok, init_arg}
    end`;
});

import { show } from "../../print";
import {
  type Task,
  argumentError,
  call,
  callRemote,
  library,
  perWorld,
  remainder,
  runtimeError,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  EMPTY,
  Handle,
  NIL,
  OK,
  type Term,
  TermMap,
  Tuple,
  UNDEFINED,
  atom,
  field,
  isInteger,
  isList,
  keywordGet,
  keywordPut,
  list,
  tuple,
  tupleItems,
} from "../../term";
import { checkSize } from "../collections/building";
import { absolute } from "../numbers/operations";
import { NOPROC } from "../signals/monitors";
import { payload } from "../support/checks";
import { SCHEDULERS } from "../support/facts";
import { exitedIn } from "./reports";
import { whereis } from "./server/names";
import { declareSupervisorFunctions, supervisorSpec } from "./supervision/shared-functions";

const declared = library(
  "PartitionSupervisor",
  "Runs several copies of a child, and routes to one of them by a key.",
);
const { def } = declared;
declareSupervisorFunctions(declared);

interface Partitions {
  /** The latest process of each partition. */
  readonly pids: Term[];
  /** How many of them are in use. */
  count: number;
}

const isPartitions = payload<Partitions>();

/** By the name of their supervisor. */
const directory = perWorld(() => ({ byName: TermMap.empty }));

/** `caller` and `args` are the call to blame if there is no such supervisor. */
function* partitionsOf(name: Term, caller = "partitions", ...args: Term[]): Task<Partitions> {
  const found = (yield* whereis(name)) !== NIL && isPartitions.accept(directory().byName.get(name) ?? NIL);
  if (!found) throw exitedIn(NOPROC, "PartitionSupervisor", caller, [name, ...args]);
  return found;
}

const isName = is.either(is.atom, is.tuple);

def(
  "start_link(options)",
  [is.list],
  "Starts `partitions:` copies of `child_spec:` under a `name:`.",
  function* (options) {
    const [name, child] = [keywordGet(options, "name"), keywordGet(options, "child_spec")];
    if (name === undefined) throw argumentError("the :name option must be given to PartitionSupervisor");
    if (child === undefined)
      throw argumentError("the :child_spec option must be given to PartitionSupervisor");
    const given = keywordGet(options, "partitions") ?? SCHEDULERS;
    const count = is.positive.accept(given);
    if (!count) throw argumentError(`the :partitions option must be a positive integer, got: ${show(given)}`);
    checkSize(count);

    const spec = (yield callRemote("Supervisor", "child_spec", child, EMPTY)) as TermMap;
    const [module, fun, args] = tupleItems(field(spec, "start")!, 3)!;
    const withArguments = keywordGet(options, "with_arguments");
    if (withArguments !== undefined && !is.fun(2).accept(withArguments))
      throw argumentError(
        `the :with_arguments option must be a function that receives two arguments, the current call arguments and the partition, got: ${show(withArguments)}`,
      );
    const autoShutdown = keywordGet(options, "auto_shutdown") ?? atom("never");
    if (autoShutdown !== atom("never"))
      throw argumentError(`the :auto_shutdown option must be :never, got: ${show(autoShutdown)}`);
    const partitions = new Handle<Partitions>({ pids: Array(count).fill(UNDEFINED), count });
    const specs: Term[] = [];
    for (let partition = 0; partition < count; partition++) {
      const own = withArguments === undefined ? args : yield call(withArguments, args, partition);
      if (!isList(own))
        throw runtimeError(
          `the call to the function in :with_arguments must return a list, got: ${show(own)}`,
        );
      const start = tuple(
        declared.module.name,
        atom("__start__"),
        list([tuple(module, fun, own), name, partitions, partition]),
      );
      specs.push(
        spec
          .put(atom("id"), partition)
          .put(atom("start"), start)
          .put(atom("modules"), field(spec, "modules") ?? list([module])),
      );
    }
    const strategy = keywordGet(options, "strategy") ?? atom("one_for_one");
    return yield callRemote(
      "Supervisor",
      "start_link",
      list(specs),
      keywordPut(options, "strategy", strategy),
    );
  },
);

def(
  "__start__(start, name, partitions, partition)",
  [is.tuple, is.term, isPartitions, is.count],
  "",
  function* ({ items }, name, partitions, partition) {
    const result = yield callRemote("erlang", "apply", ...items);
    if (result instanceof Tuple && result.items[0] === OK) partitions.pids[partition] = result.items[1];
    directory().byName = directory().byName.put(name, new Handle(partitions));
    return result;
  },
);

def("child_spec(options)", [is.list], "", (options) => supervisorSpec(declared, options));
def("partitions(name)", [isName], "How many partitions there are.", function* (name) {
  return (yield* partitionsOf(name)).count;
});

def(
  "resize!(name, partitions)",
  [isName, is.index],
  "Stops or restarts partitions, up to the number at the start. Gives the former number.",
  function* (name, wanted) {
    const partitions = yield* partitionsOf(name, "resize!", wanted);
    const { pids, count } = partitions;
    if (wanted < 0 || wanted > pids.length)
      throw argumentError(
        `the number of partitions to resize to must be a number between 0 and ${pids.length}, got: ${wanted}`,
      );
    for (let id = count; id < wanted; id++) yield callRemote("Supervisor", "restart_child", name, id);
    partitions.count = wanted;
    for (let id = count - 1; id >= wanted; id--) yield callRemote("Supervisor", "terminate_child", name, id);
    return count;
  },
);

function* partitionFor({ items: [name, key] }: Tuple): Task {
  const { pids, count } = yield* partitionsOf(name);
  if (count === 0) throw argumentError(`PartitionSupervisor ${show(name)} has zero partitions`);
  const hash = isInteger(key)
    ? remainder(absolute(key), count)
    : yield callRemote("erlang", "phash2", key, count);
  return pids[Number(hash)];
}

const route = is.where(is.tuple, ({ items }) => items.length === 2 && isName.accept(items[0]) !== undefined);

def("whereis_name(route)", [route], "", partitionFor);
def("send(route, message)", [route, is.term], "", function* (given, message) {
  return yield callRemote("erlang", "send", yield* partitionFor(given), message);
});

def("register_name(route, pid)", [is.term, is.term], "", () => {
  throw runtimeError("{:via, PartitionSupervisor, _} cannot be given on registration");
});
def("unregister_name(route)", [is.term], "", () => {
  throw runtimeError("{:via, PartitionSupervisor, _} cannot be given on unregistration");
});

import { show } from "../../print";
import { type Task, argumentError, call, callRemote, library, perWorld, remainder } from "../../runtime";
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
  keywordGet,
  keywordPut,
  list,
  tuple,
  tupleItems,
} from "../../term";
import { checkSize } from "../collections/building";
import { absolute } from "../numbers/operations";
import { NOPROC } from "../processes/monitors";
import { payload } from "../support/checks";
import { SCHEDULERS } from "../system/facts";
import { exitedIn } from "./reports";
import { whereis } from "./server/names";
import { declareSupervisorFunctions, supervisorSpec } from "./supervision/shared-functions";

const declared = library(
  "PartitionSupervisor",
  "Runs several copies of a child, and routes to one of them by a key.",
);
const { def } = declared;
declareSupervisorFunctions(declared);

const pidTable = payload<Term[]>();

/** The latest process of each partition, by the name of its supervisor. */
const directory = perWorld(() => ({ byName: TermMap.empty }));

function* partitionsOf(name: Term): Task<Term[] | undefined> {
  return (yield* whereis(name)) === NIL ? undefined : pidTable.accept(directory().byName.get(name) ?? NIL);
}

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
    const pids = new Handle<Term[]>(Array(count).fill(UNDEFINED));
    const specs: Term[] = [];
    for (let partition = 0; partition < count; partition++) {
      const own = withArguments === undefined ? args : yield call(withArguments, args, partition);
      const start = tuple(
        declared.module.name,
        atom("__start__"),
        list([tuple(module, fun, own), name, pids, partition]),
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
  "__start__(start, name, pids, partition)",
  [is.tuple, is.term, pidTable, is.count],
  "",
  function* ({ items }, name, pids, partition) {
    const result = yield callRemote("erlang", "apply", ...items);
    if (result instanceof Tuple && result.items[0] === OK) pids[partition] = result.items[1];
    directory().byName = directory().byName.put(name, new Handle(pids));
    return result;
  },
);

def("child_spec(options)", [is.list], "", (options) => supervisorSpec(declared, options));
def("partitions(name)", [is.term], "How many partitions there are.", function* (name) {
  const pids = yield* partitionsOf(name);
  if (!pids) throw exitedIn(NOPROC, "PartitionSupervisor", "partitions", [name]);
  return pids.length;
});

function* partitionFor({ items: [name, key] }: Tuple): Task {
  const pids = yield* partitionsOf(name);
  if (!pids) return UNDEFINED;
  const hash = isInteger(key)
    ? remainder(absolute(key), pids.length)
    : yield callRemote("erlang", "phash2", key, pids.length);
  return pids[Number(hash)];
}

const route = is.where(is.tuple, ({ items }) => items.length === 2);

def("whereis_name(route)", [route], "", partitionFor);
def("send(route, message)", [route, is.term], "", function* (given, message) {
  return yield callRemote("erlang", "send", yield* partitionFor(given), message);
});

// `DynamicSupervisor`'s children: started on demand, known by their pids, in no order.

import { Process, type Task, currentProcess, exitReason } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  EMPTY,
  ERROR,
  INFINITY,
  NIL,
  OK,
  type Term,
  TermMap,
  UNDEFINED,
  alias,
  atom,
  atomMap,
  errorTuple,
  field,
  keywordGet,
  list,
  listItems,
  okTuple,
  struct,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import {
  RestartLimit,
  countChildren,
  describeChild,
  startChild,
  stopChildren,
  wantsRestart,
} from "./children";
import { type Supervision, badInit, retryLater, startSupervisor } from "./server";
import { type Child, SpecProblem, childFrom } from "./specs";

const ONE_FOR_ONE = atom("one_for_one");

/** `DynamicSupervisor.init/1`. */
export const dynamicFlags = (options: Term): Term =>
  okTuple(
    atomMap({
      strategy: keywordGet(options, "strategy") ?? ONE_FOR_ONE,
      intensity: keywordGet(options, "max_restarts") ?? 3,
      period: keywordGet(options, "max_seconds") ?? 5,
      max_children: keywordGet(options, "max_children") ?? INFINITY,
      extra_arguments: keywordGet(options, "extra_arguments") ?? EMPTY,
    }),
  );

/** Those of a tuple specification, without the id. */
export const fieldsOf = ({ start, restart, shutdown, type, modules }: Child): Term =>
  tuple(start, atom(restart), shutdown, atom(type), modules);

export class DynamicSupervision implements Supervision {
  /** Each with its latest pid, by which it is still known while it waits for a restart. */
  private readonly children = new Map<Child, Term>();
  private readonly byPid = new Map<Term, Child>();
  private limit!: RestartLimit;
  private capacity = Infinity;
  private extraArguments: Term[] = [];

  constructor(private readonly module: Atom) {}

  outline(): ReturnType<Supervision["outline"]> {
    return { strategy: ONE_FOR_ONE.name, children: [...this.children.keys()] };
  }

  // eslint-disable-next-line require-yield -- The other kind of supervisor starts children here.
  *setUp(flags: Term): Task<Term | undefined> {
    return this.reconfigure(flags);
  }

  reconfigure(flags: Term): Term | undefined {
    if (!(flags instanceof TermMap)) return badInit(this.module, okTuple(flags));
    const problem = this.readFlags(flags);
    return problem && tuple(atom("supervisor_data"), problem.reason);
  }

  describe(name: Term = tuple(currentProcess(), this.module)): Term {
    const children = [...this.byPid].map(([pid, child]) => [pid, fieldsOf(child)] as const);
    return struct(alias("DynamicSupervisor"), {
      extra_arguments: list(this.extraArguments),
      mod: this.module,
      name: name instanceof Atom ? tuple(atom("local"), name) : name,
      strategy: ONE_FOR_ONE,
      max_children: this.capacity === Infinity ? INFINITY : this.capacity,
      max_restarts: this.limit.intensity,
      max_seconds: this.limit.period,
      children: TermMap.from(children),
    });
  }

  *answer(request: Term): Task<Term | undefined> {
    if (request === atom("which_children")) return list(Array.from(this.children.keys(), describeChild));
    if (request === atom("count_children")) return countChildren([...this.children.keys()]);
    const [pid] = tagged(request, atom("terminate_child"), 2) ?? [];
    if (pid !== undefined) return yield* this.terminate(pid);
    const [spec] = tagged(request, atom("start_child"), 2) ?? [];
    if (spec !== undefined) return yield* this.add(tupleItems(spec, 5));
    const [args, restart, shutdown] = tagged(request, atom("start_task"), 4) ?? [];
    if (args === undefined) return undefined;
    const runner = alias("Task.Supervised");
    const start = tuple(runner, atom("start_link"), args);
    return yield* this.add([
      start,
      restart === NIL ? atom("temporary") : restart,
      shutdown === NIL ? 5000 : shutdown,
      atom("worker"),
      list([runner]),
    ]);
  }

  *childEnded(pid: Process, reason: Term): Task<boolean> {
    const child = this.byPid.get(pid);
    if (!child) return true;
    if (wantsRestart(child, reason)) return yield* this.restart(child);
    this.forget(child);
    return true;
  }

  *restart(child: Child): Task<boolean> {
    const formerPid = this.children.get(child)!;
    this.forget(child);
    if (!this.limit.admit()) return false;
    if (tagged(yield* this.start(child), ERROR, 2)) {
      this.remember(child, formerPid);
      retryLater(child);
    }
    return true;
  }

  tearDown(): Task<void> {
    return stopChildren([...this.children.keys()]);
  }

  private readFlags(flags: TermMap): SpecProblem | undefined {
    const strategy = field(flags, "strategy") ?? ONE_FOR_ONE;
    if (strategy !== ONE_FOR_ONE) return new SpecProblem("invalid_strategy", strategy);
    const limit = RestartLimit.from(flags);
    if (limit instanceof SpecProblem) return limit;
    const autoShutdown = field(flags, "auto_shutdown") ?? atom("never");
    if (autoShutdown !== atom("never")) return new SpecProblem("invalid_auto_shutdown", autoShutdown);
    const [most, extra] = [
      field(flags, "max_children") ?? INFINITY,
      field(flags, "extra_arguments") ?? EMPTY,
    ];
    const [capacity, extraArguments] = [
      most === INFINITY ? Infinity : is.count.accept(most),
      listItems(extra),
    ];
    if (capacity === undefined) return new SpecProblem("invalid_max_children", most);
    if (!extraArguments) return new SpecProblem("invalid_extra_arguments", extra);
    [this.limit, this.capacity, this.extraArguments] = [limit, capacity, extraArguments];
    return undefined;
  }

  /** `fields` are those of a tuple specification, without the id. */
  private *add(fields: readonly Term[] | undefined): Task<Term | undefined> {
    if (!fields) return undefined;
    if (this.children.size >= this.capacity) return errorTuple(atom("max_children"));
    const [module, name, args] = tupleItems(fields[0], 3)!;
    const child = childFrom(
      tuple(UNDEFINED, tuple(module, name, list(this.extraArguments, args)), ...fields.slice(1)),
    );
    return child instanceof SpecProblem ? errorTuple(child.reason) : yield* this.start(child);
  }

  protected *start(child: Child): Task {
    const result = yield* startChild(child, (error) => errorTuple(exitReason(error)));
    if (child.pid instanceof Process) this.remember(child, child.pid);
    return result;
  }

  private *terminate(pid: Term): Task {
    const child = this.byPid.get(pid);
    if (!child) return errorTuple(atom("not_found"));
    this.forget(child);
    yield* stopChildren([child]);
    return OK;
  }

  private remember(child: Child, pid: Term): void {
    this.children.set(child, pid);
    this.byPid.set(pid, child);
  }

  private forget(child: Child): void {
    this.byPid.delete(this.children.get(child)!);
    this.children.delete(child);
  }
}

/** Starts a dynamic supervisor from options alone. */
export const startDynamic = (module: Atom, options: Term): Task =>
  startSupervisor(
    () => new DynamicSupervision(module),
    module,
    () => dynamicFlags(options),
    options,
  );

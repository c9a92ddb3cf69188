// `Supervisor`'s children: a list with ids, started in order and stopped in reverse.

import { Process, type Task } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  ERROR,
  OK,
  TRUE,
  type Term,
  TermMap,
  UNDEFINED,
  atom,
  equals,
  errorTuple,
  field,
  keyword,
  list,
  listItems,
  okTuple,
  tagged,
  tuple,
  tupleItems,
} from "../../../term";
import { SHUTDOWN } from "../reports";
import { IGNORE } from "../server/loop";
import {
  RestartLimit,
  asCaught,
  countChildren,
  describeChild,
  startChild,
  stopChildren,
  wantsRestart,
} from "./children";
import { type Supervision, badInit, retryLater } from "./server";
import { type Child, RESTARTING, SpecProblem, childFrom, childRecord, flagsFrom, specMap } from "./specs";

const strategies = is.oneOf("one_for_one", "one_for_all", "rest_for_one");
const autoShutdowns = is.oneOf("never", "any_significant", "all_significant");
const failure = (reason: string): Term => errorTuple(atom(reason));

function childUnder(spec: Term, autoShutdown?: string): Child | SpecProblem {
  const child = childFrom(spec);
  if (child instanceof SpecProblem || !child.significant) return child;
  if (autoShutdown === "never")
    return new SpecProblem("bad_combination", keyword({ auto_shutdown: atom("never"), significant: TRUE }));
  if (child.restart === "permanent")
    return new SpecProblem("bad_combination", keyword({ restart: atom("permanent"), significant: TRUE }));
  return child;
}

export function childrenFrom(specs: readonly Term[], autoShutdown?: string): Child[] | SpecProblem {
  const children: Child[] = [];
  for (const spec of specs) {
    const child = childUnder(spec, autoShutdown);
    if (child instanceof SpecProblem) return child;
    if (children.some(({ id }) => equals(id, child.id)))
      return new SpecProblem("duplicate_child_name", child.id);
    children.push(child);
  }
  return children;
}

export class OrderedSupervision implements Supervision {
  private children: Child[] = [];
  private strategy!: NonNullable<ReturnType<typeof strategies.accept>>;
  private autoShutdown!: NonNullable<ReturnType<typeof autoShutdowns.accept>>;
  private limit!: RestartLimit;

  constructor(private readonly module: Atom) {}

  outline(): ReturnType<Supervision["outline"]> {
    return { strategy: this.strategy, children: this.children };
  }

  /** Children that are known already keep their processes, and take their new specifications. */
  reconfigure(configuration: Term): Term | undefined {
    const [flags, given] = tupleItems(configuration, 2) ?? [];
    const specs = flags === undefined ? undefined : listItems(given);
    if (!specs) return badInit(this.module, okTuple(configuration));
    const problem = this.readFlags(flags);
    if (problem) return tuple(atom("supervisor_data"), problem.reason);
    const children = childrenFrom(specs, this.autoShutdown);
    if (children instanceof SpecProblem) return tuple(atom("start_spec"), children.reason);
    for (const child of children) {
      const known = this.find(child.id);
      if (known) Object.assign(known, child, { pid: known.pid });
      else this.children.push(child);
    }
    return undefined;
  }

  *setUp(configuration: Term): Task<Term | undefined> {
    const problem = this.reconfigure(configuration);
    if (problem) return problem;
    const failed = yield* this.startAll([...this.children]);
    if (!failed) return undefined;
    yield* this.tearDown();
    return tuple(SHUTDOWN, tuple(atom("failed_to_start_child"), failed.child.id, failed.reason));
  }

  *answer(request: Term): Task<Term | undefined> {
    if (request === atom("which_children")) return list(this.children.map(describeChild).reverse());
    if (request === atom("count_children")) return countChildren(this.children);
    const [kind, subject] = tupleItems(request, 2) ?? [];
    if (!(kind instanceof Atom)) return undefined;
    if (kind.name === "start_child") return yield* this.add(subject);
    const child = this.find(subject);
    if (!child) return failure("not_found");
    if (kind.name === "get_childspec") return okTuple(specMap(child));
    if (kind.name === "which_child") return okTuple(describeChild(child));
    if (kind.name === "terminate_child") {
      yield* this.stopAll([child]);
      return OK;
    }
    if (child.pid !== UNDEFINED) return failure(child.pid === RESTARTING ? "restarting" : "running");
    if (kind.name === "restart_child") return yield* this.start(child);
    this.remove(child);
    return OK;
  }

  *childEnded(pid: Process, reason: Term): Task<boolean> {
    const child = this.children.find((child) => child.pid === pid);
    if (!child) return true;
    child.pid = UNDEFINED;
    if (wantsRestart(child, reason)) return yield* this.restart(child);
    if (child.restart === "temporary") this.remove(child);
    if (!child.significant) return true;
    return (
      this.autoShutdown === "all_significant" &&
      this.children.some(({ significant, pid }) => significant && pid !== UNDEFINED)
    );
  }

  *restart(child: Child): Task<boolean> {
    if (!this.limit.admit()) return false;
    const first = this.strategy === "one_for_all" ? 0 : this.children.indexOf(child);
    const group = this.strategy === "one_for_one" ? [child] : this.children.slice(first);
    yield* this.stopAll(group);
    const failed = yield* this.startAll(group.filter(({ restart }) => restart !== "temporary"));
    if (failed) retryLater(failed.child);
    return true;
  }

  tearDown(): Task<void> {
    return this.stopAll(this.children);
  }

  private readFlags(given: Term): SpecProblem | undefined {
    const flags = flagsFrom(given);
    if (!(flags instanceof TermMap)) return new SpecProblem("invalid_type", given);
    const strategy = strategies.accept(field(flags, "strategy") ?? atom("one_for_one"));
    if (!strategy) return new SpecProblem("invalid_strategy", field(flags, "strategy")!);
    const limit = RestartLimit.from(flags);
    if (limit instanceof SpecProblem) return limit;
    const autoShutdown = autoShutdowns.accept(field(flags, "auto_shutdown") ?? atom("never"));
    if (!autoShutdown) return new SpecProblem("invalid_auto_shutdown", field(flags, "auto_shutdown")!);
    [this.strategy, this.limit, this.autoShutdown] = [strategy, limit, autoShutdown];
    return undefined;
  }

  private *add(spec: Term): Task {
    const child = childUnder(spec, this.autoShutdown);
    if (child instanceof SpecProblem) return errorTuple(child.reason);
    const present = this.find(child.id)?.pid;
    if (present)
      return present instanceof Process
        ? errorTuple(tuple(atom("already_started"), present))
        : failure("already_present");
    const result = yield* this.start(child);
    const [reason] = tagged(result, ERROR, 2) ?? [];
    if (reason !== undefined)
      return tagged(reason, atom("already_started"), 2)
        ? result
        : errorTuple(tuple(reason, childRecord(child)));
    if (child.pid !== UNDEFINED || child.restart !== "temporary") this.children.push(child);
    return result;
  }

  private *start(child: Child): Task {
    const result = yield* startChild(child, asCaught);
    return result === IGNORE ? okTuple(UNDEFINED) : result;
  }

  /** Stops at the first child that fails. */
  private *startAll(children: readonly Child[]): Task<{ child: Child; reason: Term } | undefined> {
    for (const child of children) {
      const [reason] = tagged(yield* this.start(child), ERROR, 2) ?? [];
      if (reason !== undefined) return { child, reason };
      if (child.pid === UNDEFINED && child.restart === "temporary") this.remove(child);
    }
    return undefined;
  }

  private *stopAll(children: readonly Child[]): Task<void> {
    for (const child of children.toReversed()) {
      yield* stopChildren([child]);
      if (child.restart === "temporary") this.remove(child);
    }
  }

  private find(id: Term): Child | undefined {
    return this.children.find((child) => equals(child.id, id));
  }

  private remove(child: Child): void {
    this.children = this.children.filter((other) => other !== child);
  }
}

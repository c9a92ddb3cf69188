// Child specifications, from what users write to what a supervisor keeps.

import { show } from "../../../print";
import {
  type Process,
  type Task,
  argumentError,
  callRemote,
  keyOf,
  loadModule,
  refuseIfReal,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Atom,
  EMPTY,
  FALSE,
  INFINITY,
  type Term,
  TermMap,
  UNDEFINED,
  atom,
  atomMap,
  bool,
  field,
  isList,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../../term";
import { isTimeout } from "../../signals/arguments";

export const BRUTAL_KILL = atom("brutal_kill");
export const RESTARTING = atom("restarting");

export interface Child {
  readonly id: Term;
  /** `{module, name, args}`. */
  readonly start: Term;
  readonly restart: "permanent" | "transient" | "temporary";
  readonly shutdown: Term;
  readonly type: "worker" | "supervisor";
  readonly modules: Term;
  readonly significant: boolean;
  /** Or else `:undefined` or `:restarting`. */
  pid: Process | Atom;
  /** How often it has been started. */
  starts?: number;
}

/** A module or `{module, argument}` asks that module for its specification. */
export function* specOf(child: Term): Task {
  if (child instanceof TermMap || tupleItems(child, 6)) return child;
  const [module, argument] = tupleItems(child, 2) ?? [child, EMPTY];
  if (!(module instanceof Atom))
    throw argumentError(
      `supervisors expect each child to be one of the following:\n\n  * a module\n  * a {module, arg} tuple\n  * a map with :id and :start\n\nGot: ${show(child)}\n`,
    );
  const loaded = yield* loadModule(module);
  if (loaded?.functions.has(keyOf("child_spec", 1))) return yield callRemote(module, "child_spec", argument);
  if (!loaded) yield* refuseIfReal(module);
  const problem = loaded
    ? "implement child_spec/1.\n\n`use GenServer` or `use Agent` defines it; or give the child as a map with :id and :start."
    : "exist";
  throw argumentError(
    `The module ${show(module)} was given as a child to a supervisor${loaded ? "\n" : " "}but it does not ${problem}`,
  );
}

const TUPLE_FIELDS = ["id", "start", "restart", "shutdown", "type", "modules"];

export class SpecProblem {
  readonly reason: Term;

  constructor(
    readonly tag: string,
    ...details: Term[]
  ) {
    this.reason = details.length > 0 ? tuple(atom(tag), ...details) : atom(tag);
  }
}

export function childFrom(given: Term): Child | SpecProblem {
  const positional = tupleItems(given, 6)?.map((value, index) => [atom(TUPLE_FIELDS[index]), value] as const);
  const spec = positional ? TermMap.from(positional) : given;
  if (!(spec instanceof TermMap)) return new SpecProblem("invalid_child_spec", given);
  const [id, start] = [field(spec, "id"), field(spec, "start")];
  if (id === undefined) return new SpecProblem("missing_id");
  if (start === undefined) return new SpecProblem("missing_start");
  const [module, name, args] = tupleItems(start, 3) ?? [];
  if (!(module instanceof Atom && name instanceof Atom && isList(args)))
    return new SpecProblem("invalid_mfa", start);

  const restart = is
    .oneOf("permanent", "transient", "temporary")
    .accept(field(spec, "restart") ?? atom("permanent"));
  if (!restart) return new SpecProblem("invalid_restart_type", field(spec, "restart")!);
  const significant = is.boolean.accept(field(spec, "significant") ?? FALSE);
  if (significant === undefined) return new SpecProblem("invalid_significant", field(spec, "significant")!);
  const type = is.oneOf("worker", "supervisor").accept(field(spec, "type") ?? atom("worker"));
  if (!type) return new SpecProblem("invalid_child_type", field(spec, "type")!);
  const shutdown = field(spec, "shutdown") ?? (type === "worker" ? 5000 : INFINITY);
  if (shutdown !== BRUTAL_KILL && isTimeout.accept(shutdown) === undefined)
    return new SpecProblem("invalid_shutdown", shutdown);
  const modules = field(spec, "modules") ?? list([module]);
  if (modules !== atom("dynamic") && !listItems(modules)) return new SpecProblem("invalid_modules", modules);
  const stray = listItems(modules)?.find((each) => !(each instanceof Atom));
  if (stray !== undefined) return new SpecProblem("invalid_module", stray);
  return { id, start, restart, shutdown, type, modules, significant, pid: UNDEFINED };
}

export const specMap = ({ id, start, restart, significant, shutdown, type, modules }: Child): Term =>
  atomMap({
    id,
    start,
    restart: atom(restart),
    significant: bool(significant),
    shutdown,
    type: atom(type),
    modules,
  });

/** The record by which Erlang's errors describe a child. */
export const childRecord = ({ pid, id, start, restart, significant, shutdown, type, modules }: Child): Term =>
  tuple(atom("child"), pid, id, start, atom(restart), bool(significant), shutdown, atom(type), modules);

/** A supervisor's flags as a map, if they come in the older form of a tuple. */
export function flagsFrom(given: Term): Term {
  const [strategy, intensity, period] = tupleItems(given, 3) ?? [];
  return strategy === undefined ? given : atomMap({ strategy, intensity, period });
}

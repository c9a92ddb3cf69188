// The strategy `:simple_one_for_one`, which `DynamicSupervisor` has replaced: every child is started from
// one specification, with further arguments.

import { Process, type Task } from "../../../runtime";
import {
  Atom,
  EMPTY,
  type Term,
  TermMap,
  UNDEFINED,
  atom,
  errorTuple,
  field,
  keywordPut,
  list,
  listItems,
  okTuple,
  tuple,
  tupleItems,
  unroll,
} from "../../../term";
import { IGNORE } from "../server/loop";
import { DynamicSupervision } from "./dynamic";
import { type Child, SpecProblem, childFrom, flagsFrom } from "./specs";

const SIMPLE = atom("simple_one_for_one");

/** Whether what `init/1` gave asks for this strategy. */
export const isSimple = (configuration: Term): boolean =>
  field(flagsFrom(tupleItems(configuration, 2)?.[0] ?? EMPTY), "strategy") === SIMPLE;

export class SimpleSupervision extends DynamicSupervision {
  private template!: Child;

  override *setUp(configuration: Term): Task<Term | undefined> {
    const [flags, specs] = tupleItems(configuration, 2)!;
    const [spec, ...others] = listItems(specs) ?? [];
    if (spec === undefined || others.length > 0) return tuple(atom("bad_start_spec"), specs);
    const template = childFrom(spec);
    if (template instanceof SpecProblem) return tuple(atom("start_spec"), template.reason);
    this.template = template;
    return yield* super.setUp((flagsFrom(flags) as TermMap).delete(atom("strategy")));
  }

  override *answer(request: Term): Task<Term | undefined> {
    const [kind, subject] = tupleItems(request, 2) ?? [];
    if (kind === atom("start_child")) {
      const [module, name, args] = tupleItems(this.template.start, 3)!;
      const start = tuple(module, name, list(unroll(args).items, subject));
      const result = yield* this.start({ ...this.template, id: UNDEFINED, start });
      return result === IGNORE ? okTuple(UNDEFINED) : result;
    }
    if (kind instanceof Atom && !(kind.name === "terminate_child" && subject instanceof Process))
      return errorTuple(SIMPLE);
    const answer = yield* super.answer(request);
    return request === atom("count_children") ? keywordPut(answer!, "specs", 1) : answer;
  }
}

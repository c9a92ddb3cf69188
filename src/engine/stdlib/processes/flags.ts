// The flags of a process. But for `:trap_exit` they are only remembered, as they tune the BEAM.

import { show } from "../../print";
import { NORMAL, type Process, badArgument, currentProcess, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, FALSE, TRUE, type Term, atom, bool } from "../../term";

export const PRIORITY = atom("priority");

const FLAGS = new Map<Term, [initial: Term, check: is.Check<unknown>]>([
  [PRIORITY, [NORMAL, is.oneOf("low", "normal", "high", "max")]],
  [atom("message_queue_data"), [atom("on_heap"), is.oneOf("on_heap", "off_heap")]],
  [atom("fullsweep_after"), [65_535, is.count]],
]);

const changed = new WeakMap<Process, Map<Term, Term>>();

export const isHeapFlag = (flag: Term): boolean =>
  flag instanceof Atom && /^m(in|ax)_\w*heap_size$/.test(flag.name);

export const acceptsFlag = (flag: Term, value: Term): boolean =>
  FLAGS.get(flag)?.[1].accept(value) !== undefined;

export const flagOf = (subject: Process, flag: Term): Term | undefined =>
  changed.get(subject)?.get(flag) ?? FLAGS.get(flag)?.[0];

export function putFlag(subject: Process, flag: Term, value: Term): void {
  changed.set(subject, (changed.get(subject) ?? new Map()).set(flag, value));
}

/** `Process.flag/2`. */
export function setFlag(flag: Term, value: Term): Term {
  const self = currentProcess();
  const isTrap = flag === atom("trap_exit");
  const former = isTrap ? bool(self.trapsExits) : flagOf(self, flag);
  if (former === undefined)
    throw isHeapFlag(flag) || is.oneOf("sensitive", "save_calls", "error_handler", "async_dist").accept(flag)
      ? notAvailable(`the process flag ${show(flag)}`)
      : badArgument(1, "invalid process flag");
  if (isTrap ? value !== TRUE && value !== FALSE : !acceptsFlag(flag, value))
    throw badArgument(2, "invalid value for this process flag");
  if (isTrap) self.trapsExits = value === TRUE;
  else putFlag(self, flag, value);
  return former;
}

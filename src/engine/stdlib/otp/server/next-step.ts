// What may end a callback's result: a timeout, `:hibernate` or `{:continue, term}`.

import {
  EMPTY,
  TRUE,
  type Term,
  Tuple,
  atom,
  isInteger,
  keywordGet,
  list,
  oneOrMany,
  tagged,
} from "../../../term";
import { isTimeout } from "../../signals/arguments";
import { TIMEOUT } from "../reports";

const [CONTINUE, HIBERNATE] = ["continue", "hibernate"].map(atom);

export interface NextStep {
  /** For `handle_continue/2`, which runs before the mailbox is read. */
  readonly instruction?: Term;
  /** Milliseconds to wait for a message. */
  readonly patience: number;
  /** What the server gets when none comes. */
  readonly message: Term;
}

export const WAIT: NextStep = { patience: Infinity, message: TIMEOUT };

/** The milliseconds until `time`, which is a timeout or, with `abs: true`, a monotonic time. */
export function delayFor(time: Term, options: Term): number | undefined {
  if (!isInteger(time) || keywordGet(list(oneOrMany(options)), "abs") !== TRUE) return isTimeout.accept(time);
  return Math.max(0, Math.ceil(Number(time) - performance.now()));
}

export function readNextStep(term: Term): NextStep | undefined {
  if (term === HIBERNATE) return WAIT;
  const patience = isTimeout.accept(term);
  if (patience !== undefined) return { patience, message: TIMEOUT };
  const [instruction] = tagged(term, CONTINUE, 2) ?? [];
  if (instruction !== undefined) return { ...WAIT, instruction };
  const [kind, time, message, options = EMPTY, excess] = term instanceof Tuple ? term.items : [];
  if ((kind !== TIMEOUT && kind !== HIBERNATE) || message === undefined || excess !== undefined)
    return undefined;
  const delay = delayFor(time, options);
  return delay === undefined ? undefined : { patience: delay, message };
}

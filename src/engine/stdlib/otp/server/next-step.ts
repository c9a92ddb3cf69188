// What may end a callback's result: a timeout, `:hibernate` or `{:continue, term}`.

import {
  EMPTY,
  INFINITY,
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
import { isTimeout } from "../../processes/arguments";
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

export function readNextStep(term: Term): NextStep | undefined {
  if (term === HIBERNATE) return WAIT;
  const patience = isTimeout.accept(term);
  if (patience !== undefined) return { patience, message: TIMEOUT };
  const [instruction] = tagged(term, CONTINUE, 2) ?? [];
  if (instruction !== undefined) return { ...WAIT, instruction };
  const [kind, time, message, options = EMPTY, excess] = term instanceof Tuple ? term.items : [];
  if ((kind !== TIMEOUT && kind !== HIBERNATE) || message === undefined || excess !== undefined)
    return undefined;
  if (time === INFINITY) return WAIT;
  if (!isInteger(time)) return undefined;
  if (keywordGet(list(oneOrMany(options)), "abs") === TRUE)
    return { patience: Math.max(0, Number(time) - performance.now()), message };
  return time < 0 ? undefined : { patience: Number(time), message };
}

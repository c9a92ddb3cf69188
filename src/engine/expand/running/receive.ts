import { currentProcess, erlangError } from "../../runtime";
import { type Fun, INFINITY, type Result, TRUE, type Term, isInteger } from "../../term";

const LONGEST_TIMEOUT = 0xffffffff;

export function receive(matcher: Term, timeout: Term): Result {
  const matches = (message: Term): boolean => (matcher as Fun).code(message) === TRUE;
  if (timeout === INFINITY) return currentProcess().receive(matches);
  if (isInteger(timeout) && timeout >= 0 && timeout <= LONGEST_TIMEOUT)
    return currentProcess().receive(matches, Number(timeout));
  const message = currentProcess().take(matches);
  if (message === undefined) throw erlangError("timeout_value");
  return message;
}

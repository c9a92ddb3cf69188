import { type Resume, save } from "../../runtime";
import { PAUSED, type Result, type Term } from "../../term";

const resumeThen: Resume = (frame, value) => (frame.first as (value: Term) => Result)(value);

/** Goes on with a call's value, now or after its pause. Cheaper than a task, for code that runs per item. */
export const andThen = (result: Result, next: (value: Term) => Result): Result =>
  result === PAUSED ? save(resumeThen, 0, next) : next(result);

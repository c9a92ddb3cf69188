import * as is from "../../../runtime/checks";
import { type Term, tuple, tupleItems } from "../../../term";
import { integerTriple } from "../../support/checks";
import { type Clock, type Day, MIDNIGHT, type Moment } from "../gregorian";

/** Erlang's `{year, month, day}`, `{hour, minute, second}`, and a pair of both. */
export const erlangDay = is.check<Day>("", (term) => {
  const parts = integerTriple.accept(term);
  return parts && { year: parts[0], month: parts[1], day: parts[2] };
});

export const erlangClock = is.check<Clock>("", (term) => {
  const parts = integerTriple.accept(term);
  return parts && { ...MIDNIGHT, hour: parts[0], minute: parts[1], second: parts[2] };
});

export const erlangMoment = is.check<Moment>("", (term) => {
  const pair = tupleItems(term, 2);
  const [date, clock] = [pair && erlangDay.accept(pair[0]), pair && erlangClock.accept(pair[1])];
  return date && clock && { ...date, ...clock };
});

export const dayTuple = ({ year, month, day }: Day): Term => tuple(year, month, day);

export const clockTuple = ({ hour, minute, second }: Clock): Term => tuple(hour, minute, second);

export const momentTuple = (moment: Moment): Term => tuple(dayTuple(moment), clockTuple(moment));

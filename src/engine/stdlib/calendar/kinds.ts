import { type In, clockIn, elapsedIn, instantIn, midnightIn, momentIn } from "./calendars";
import type { Clock, Day, Moment } from "./gregorian";
import type { Kind } from "./shared-functions";
import {
  type Zoned,
  clockLike,
  dayLike,
  makeDate,
  makeDateTime,
  makeNaive,
  makeTime,
  momentLike,
  zonedLike,
} from "./structs";

export const DATE: Kind<In<Day>> = {
  module: "Date",
  check: dayLike,
  make: makeDate,
  position: midnightIn,
  at: (calendar, position) => momentIn(calendar, position, 0),
};

export const TIME: Kind<In<Clock>> = {
  module: "Time",
  check: clockLike,
  make: makeTime,
  position: elapsedIn,
  at: (calendar, position, { precision }) => clockIn(calendar, position, precision),
};

export const NAIVE: Kind<In<Moment>> = {
  module: "NaiveDateTime",
  check: momentLike,
  make: makeNaive,
  position: instantIn,
  at: (calendar, position, { precision }) => momentIn(calendar, position, precision),
};

export const ZONED: Kind<Zoned> = {
  module: "DateTime",
  check: zonedLike,
  make: makeDateTime,
  position: instantIn,
  *at(calendar, position, { precision, zone }) {
    return { ...(yield* momentIn(calendar, position, precision)), zone };
  },
};

import { callRemote, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { atom, bool, tuple } from "../../term";
import { declareCallbacks } from "../support/callbacks";
import { areCompatible, fractionPair } from "./calendars";
import { truncated, truncation } from "./units";
import { DATABASE_KEY, configuredDatabase } from "./zones";
import "./strftime";

const { def, module } = library("Calendar", "Formats dates and times, and holds what their modules share.");

declareCallbacks(
  module,
  [
    "date_to_string/3 time_to_string/4 naive_datetime_to_string/7 datetime_to_string/11",
    "parse_date/1 parse_time/1 parse_naive_datetime/1 parse_utc_datetime/1 valid_date?/3 valid_time?/4",
    "days_in_month/2 months_in_year/1 leap_year?/1 day_of_week/4 day_of_year/3 quarter_of_year/3",
    "year_of_era/3 day_of_era/3 day_rollover_relative_to_midnight_utc/0",
    "naive_datetime_to_iso_days/7 naive_datetime_from_iso_days/1 time_to_day_fraction/4 time_from_day_fraction/1",
    "iso_days_to_beginning_of_day/1 iso_days_to_end_of_day/1 shift_date/4 shift_time/5 shift_naive_datetime/8",
  ].join(" "),
);

def(
  "truncate(microsecond_tuple, precision)",
  [fractionPair, truncation],
  "`{microsecond, precision}` cut to `:second`, `:millisecond` or `:microsecond`.",
  (fraction, digits) => {
    const { microsecond, precision } = truncated(fraction, digits);
    return tuple(microsecond, precision);
  },
);

def(
  "compatible_calendars?(calendar1, calendar2)",
  [is.atom, is.atom],
  "Whether dates convert between two calendars.",
  function* (left, right) {
    return bool(yield* areCompatible(left, right));
  },
);
def("get_time_zone_database()", [], "The time zone database in use.", configuredDatabase);
def("put_time_zone_database(database)", [is.atom], "Chooses the time zone database.", (database) =>
  callRemote("Application", "put_env", atom("elixir"), DATABASE_KEY, database),
);

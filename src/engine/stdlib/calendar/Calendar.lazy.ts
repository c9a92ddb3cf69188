import { library } from "../../runtime";
import { OK, bool, tuple } from "../../term";
import { fractionPair, isoCalendar } from "./structs";
import { truncated, truncation } from "./units";
import { UTC_ONLY, timeZoneDatabase } from "./zones";
import "./strftime";

const { def } = library("Calendar", "Formats dates and times, and holds what their modules share.");

library("Calendar.UTCOnlyTimeZoneDatabase", 'The time zone database that knows only `"Etc/UTC"`.');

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
  [isoCalendar, isoCalendar],
  "Whether dates convert between two calendars.",
  (left, right) => bool(left === right),
);
def("get_time_zone_database()", [], "The time zone database in use.", () => UTC_ONLY);
def(
  "put_time_zone_database(database)",
  [{ ...timeZoneDatabase, fallback: undefined }],
  "Chooses the time zone database.",
  () => OK,
);

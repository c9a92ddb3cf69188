import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, atom, atomMap, errorTuple, okTuple } from "../../term";
import { UTC } from "./iso8601";

const { def } = library(
  "Calendar.UTCOnlyTimeZoneDatabase",
  'The time zone database that knows only `"Etc/UTC"`.',
);

const period = (_time: Term, zone: Term): Term =>
  zone === UTC.name
    ? okTuple(atomMap({ utc_offset: 0, std_offset: 0, zone_abbr: UTC.abbreviation }))
    : errorTuple(atom("utc_only_time_zone_database"));

def("time_zone_period_from_utc_iso_days(iso_days, time_zone)", [is.term, is.term], "", period);
def("time_zone_periods_from_wall_datetime(naive_datetime, time_zone)", [is.term, is.term], "", period);

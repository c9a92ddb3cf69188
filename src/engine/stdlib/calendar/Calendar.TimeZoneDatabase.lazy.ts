import { library } from "../../runtime";
import { declareCallbacks } from "../support/callbacks";

declareCallbacks(
  library("Calendar.TimeZoneDatabase", "The behaviour of a module that knows the offsets of time zones.")
    .module,
  "time_zone_period_from_utc_iso_days/2 time_zone_periods_from_wall_datetime/2",
);

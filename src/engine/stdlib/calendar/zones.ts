import { show } from "../../print";
import { notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { alias } from "../../term";

export const UTC_ONLY = alias("Calendar.UTCOnlyTimeZoneDatabase");

export const timeZoneDatabase = is.optional(
  is.check("", (term) => {
    if (term !== UTC_ONLY)
      throw notAvailable(
        `the time zone database ${show(term)}`,
        'Only "Etc/UTC" is known here, as in Elixir without a library for time zones.',
      );
    return term;
  }),
  UTC_ONLY,
);

import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { atom } from "../../term";
import { systemTime, timeUnit, timestamp } from "./clock";

const { defbif } = library("os", "This computer's clock.");

defbif(
  "system_time(unit \\\\ :native)",
  [is.optional(timeUnit, atom("native"))],
  "The time since 1970.",
  systemTime,
);
defbif("timestamp()", [], "The time as `{megaseconds, seconds, microseconds}`.", timestamp);

import * as is from "../../runtime/checks";
import { atom } from "../../term";

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** The day that a week starts on, from 1 for Monday. */
export const weekStart = is.check("", (term) =>
  term === atom("default")
    ? 1
    : WEEKDAYS.findIndex((name) => atom(name.toLowerCase()) === term) + 1 || undefined,
);

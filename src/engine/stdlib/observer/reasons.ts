// What an exit reason tells.

import { show } from "../../print";
import { type Place, errorBehind, finish, normalizeWith, sitesOf } from "../../runtime";
import { Cons, ERROR, type Term, structName, tupleItems } from "../../term";
import { formatBanner, isStacktraceEntry } from "../exceptions";
import { isOrderly } from "../otp/reports";
import { atLength, briefly, cut } from "./printing";

export interface Reason {
  /** Whether it stands for an error that was raised. */
  readonly isError: boolean;
  readonly isTrouble: boolean;
  readonly label: string;
  readonly text: string;
  readonly place?: Place;
}

export function readReason(reason: Term): Reason {
  const [error, stacktrace] = tupleItems(reason, 2) ?? [];
  if (!(stacktrace instanceof Cons && isStacktraceEntry(stacktrace.head)))
    return { isError: false, isTrouble: !isOrderly(reason), label: briefly(reason), text: atLength(reason) };
  const label = show(structName(normalizeWith(error, stacktrace))!);
  const raised = errorBehind(stacktrace);
  return {
    isError: true,
    isTrouble: true,
    label,
    text: cut(finish(formatBanner(ERROR, error, stacktrace)) ?? label, 1000),
    place: raised && sitesOf(raised).find(({ place }) => place)?.place,
  };
}

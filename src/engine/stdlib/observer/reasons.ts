// What an exit reason tells.

import { show } from "../../print";
import { type Place, type Process, errorBehind, finish, normalizeWith, sitesOf } from "../../runtime";
import { OMITTED } from "../../runtime/abridging";
import { Cons, ERROR, type Term, structName, tupleItems } from "../../term";
import { formatBanner, isStacktraceEntry } from "../exceptions";
import { isOrderly } from "../otp/reports";
import { crashes } from "../processes/crashes";
import { bannerIn } from "./banner";
import { atLength, briefly } from "./printing";

export interface Reason {
  /** Whether it stands for an error that was raised. */
  readonly isError: boolean;
  readonly isTrouble: boolean;
  readonly label: string;
  readonly text: string;
  readonly place?: Place;
}

const raised = (label: string, banner: string, place: Place | undefined): Reason => ({
  isError: true,
  isTrouble: true,
  label,
  text: bannerIn(banner),
  place,
});

/** From the report of the crash that ended a process, itself or through links. Its reason may have been too large to keep. */
function reportedReason(ended: Process): Reason | undefined {
  while (ended.ending?.isByLink) ended = ended.ending.by!;
  const crash = crashes.get(ended);
  const exception = crash && /^\*\* \(([A-Z][\w.]*)\)/.exec(bannerIn(crash.report))?.[1];
  return exception === undefined ? undefined : raised(exception, crash!.report, crash!.place);
}

function raisedReason(reason: Term): Reason | undefined {
  const [error, stacktrace] = tupleItems(reason, 2) ?? [];
  if (error === OMITTED || !(stacktrace instanceof Cons && isStacktraceEntry(stacktrace.head)))
    return undefined;
  const [label, behind] = [show(structName(normalizeWith(error, stacktrace))!), errorBehind(stacktrace)];
  const place = behind && sitesOf(behind).find(({ place }) => place)?.place;
  return raised(label, finish(formatBanner(ERROR, error, stacktrace)) ?? label, place);
}

/** `ended` is the process that ended with this reason. */
export const readReason = (reason: Term, ended?: Process): Reason =>
  (ended && reportedReason(ended)) ??
  raisedReason(reason) ?? {
    isError: false,
    isTrouble: !isOrderly(reason),
    label: briefly(reason),
    text: atLength(reason),
  };

// Why there is no process.

import { show } from "../../print";
import { type Ending, NORMAL, Process, type Raised, currentWorld, isCellProcess } from "../../runtime";
import { Cons, type Term, equals, tupleItems } from "../../term";
import { gaveUp } from "../otp/supervision/children";
import { NOPROC } from "../signals/monitors";
import { KILLED, absentees, registeredAs } from "../signals/signals";
import { PANEL, processName } from "./names";
import { amount } from "./printing";
import { readReason } from "./reasons";

/** The pid or the name in `{:noproc, {module, name, [server | _]}}`, also if a server passed that on to its caller. */
function soughtIn(reason: Term): Term | undefined {
  for (let pair = tupleItems(reason, 2); pair; pair = tupleItems(pair[0], 2)) {
    const args = tupleItems(pair[1], 3)?.[2];
    if (pair[0] === NOPROC && args instanceof Cons) return args.head;
  }
  return undefined;
}

function formerHolder(sought: Term): Process | undefined {
  if (sought instanceof Process) return sought;
  return [...currentWorld().formerNames].findLast(([name]) => equals(name, sought))?.[1];
}

function titled(subject: Process): string {
  if (isCellProcess(subject)) return `the cells' process ${show(subject)}`;
  return (subject.name ?? subject.title) === undefined
    ? show(subject)
    : `\`${processName(subject)}\` (${show(subject)})`;
}

function when({ time, cellNumber, isDuringCell }: Ending): string {
  const seconds = Math.floor((Date.now() - time) / 1000);
  const span = seconds < 120 ? amount(seconds, "second") : amount(Math.floor(seconds / 60), "minute");
  const ago = seconds < 2 ? "a moment ago" : `${span} ago`;
  return cellNumber ? `${ago}, ${isDuringCell ? "during" : "after"} the run of cell ${cellNumber}` : ago;
}

function why(gone: Process, { reason, by, isByLink }: Ending): string {
  const { isError, label, text } = readReason(reason, gone);
  const error = `:\n\n${text.replace(/^(?=.)/gm, "    ")}`;
  if (by && isByLink)
    return `It was linked to ${titled(by)}, and ended with it${isError ? error : `, for the reason \`${label}\`.`}`;
  if (by?.title === PANEL) return "It was killed in the panel of live processes.";
  if (by && !by.isHidden)
    return reason === KILLED
      ? `It was killed by ${titled(by)}.`
      : `It got the exit signal \`${label}\` from ${titled(by)}.`;
  if (isError) return `It crashed${error}`;
  if (reason === KILLED) return "It was killed.";
  return reason === NORMAL
    ? "It had finished, or was told to stop: its reason was `:normal`."
    : `Its reason was \`${label}\`.`;
}

function whatFollowed(gone: Process): string[] {
  const successor = gone.name && registeredAs(gone.name);
  if (successor)
    return [
      `The name \`${show(gone.name!)}\` now stands for ${show(successor)}. A name outlasts a restart, and a pid does not.`,
    ];
  const supervisor = [gone, gone.parent].find((each) => each && gaveUp.has(each));
  return supervisor
    ? [`The supervisor ${titled(supervisor)} gave up, after more restarts than \`:max_restarts\` allows.`]
    : [];
}

/** For an error that comes of a process having ended: when and why it did. */
export function whyAbsent(error: Raised): string | undefined {
  const sought = absentees.get(error) ?? (error.kind === "exit" ? soughtIn(error.reason) : undefined);
  const gone = sought === undefined ? undefined : formerHolder(sought);
  if (!gone?.ending) return undefined;
  const story = `${titled(gone).replace(/^the/, "The")} ended ${when(gone.ending)}. ${why(gone, gone.ending)}`;
  return [story, ...whatFollowed(gone)].join("\n\n");
}

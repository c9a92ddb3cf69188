// One recorded event, in words.

import type { Process, ProcessEvent, SequenceStep } from "../../runtime";
import { Cons, TRUE, type Term, tagged, tupleItems } from "../../term";
import { ALIAS, GEN_CALL, GEN_CAST, SYSTEM } from "../otp/server/client";
import { gaveUp } from "../otp/supervision/children";
import { Alias, DOWN, NOPROC } from "../signals/monitors";
import { EXIT } from "../signals/signals";
import { atLength, briefly } from "./printing";
import { readReason } from "./reasons";

export type Wording = Pick<
  SequenceStep,
  "kind" | "sentence" | "label" | "text" | "isTrouble" | "fate" | "place"
>;

type Namer = (subject: Process | undefined) => string;

function requestIn(message: Term): Term | undefined {
  const [from, request] = tagged(message, GEN_CALL, 3) ?? tagged(message, SYSTEM, 3) ?? [];
  return from !== undefined && tupleItems(from, 2) ? request : undefined;
}

/** The answer in the reply of a server or a task, which comes under a reference that the library made for it. */
function answerIn({ term, to }: ProcessEvent): Term | undefined {
  const [tag, answer] = tupleItems(term, 2) ?? [];
  const reference = tag instanceof Cons && tag.head === ALIAS ? tag.tail : tag;
  return reference instanceof Alias && reference.isInternal && reference.owner === to ? answer : undefined;
}

/** An `:EXIT` or a `:DOWN` on one line, where its reason would otherwise be cut off. */
function noticeIn({
  term: message,
  from,
  site,
}: ProcessEvent): Pick<Wording, "label" | "isTrouble"> | undefined {
  const reason = tagged(message, EXIT, 3)?.[1] ?? tagged(message, DOWN, 5)?.[3];
  if (reason === undefined) return undefined;
  const { label, isTrouble } = readReason(reason, site === 0 && reason !== NOPROC ? from : undefined);
  return { label: `{${tagged(message, EXIT, 3) ? ":EXIT" : ":DOWN"}, …, ${label}}`, isTrouble };
}

function fateOf({ kind, to, isReceived, wasAlive }: ProcessEvent): Wording["fate"] {
  if (isReceived || kind === "receipt") return undefined;
  return to.alive ? "still in the mailbox" : wasAlive ? "never received" : "sent too late";
}

function messageWording(event: ProcessEvent, name: Namer): Wording {
  const { kind, term } = event;
  const [from, to] = [name(event.from), event.from === event.to ? "itself" : name(event.to)];
  const notice = noticeIn(event);
  const worded = (as: Wording["kind"], sentence: string, shown = term): Wording => ({
    kind: as,
    sentence,
    label: briefly(shown),
    text: atLength(shown),
    isTrouble: false,
    fate: fateOf(event),
    ...(shown === term && notice),
  });
  const answer = answerIn(event);
  if (kind === "receipt")
    return worded("receive", `${name(event.to)} receives what ${from} sent outside this run`, answer);
  if (kind === "timer") return worded("timer", `A timer of ${from} sends to ${name(event.to)}`);
  if (answer !== undefined) return worded("reply", `${from} replies to ${to}`, answer);
  const request = requestIn(term);
  if (request !== undefined) return worded("call", `${from} calls ${to}`, request);
  const [cast] = tagged(term, GEN_CAST, 2) ?? [];
  if (cast !== undefined) return worded("cast", `${from} casts to ${to}`, cast);
  const isNotice = notice && event.site === 0;
  return worded(
    "send",
    isNotice ? `${name(event.to)} is told that ${from} has ended` : `${from} sends to ${to}`,
  );
}

function exitWording({ from, to, term }: ProcessEvent, name: Namer): Wording {
  const { isError, ...reason } = readReason(term, to);
  const sentence = !from
    ? `${name(to)} ${isError ? "crashes" : gaveUp.has(to) ? "gives up after too many restarts" : "ends"}`
    : to.ending?.isByLink
      ? `${name(to)} ends with ${name(from)}, to which it is linked`
      : `${name(from)} ends ${name(to)} with an exit signal`;
  return { kind: "exit", sentence, ...reason };
}

export function wordingOf(event: ProcessEvent, name: Namer): Wording {
  if (event.kind === "exit") return exitWording(event, name);
  if (event.kind !== "spawn") return messageWording(event, name);
  const isLinked = event.term === TRUE;
  return {
    kind: "spawn",
    sentence: `${name(event.from)} spawns ${name(event.to)}${isLinked ? ", and links to it" : ""}`,
    label: isLinked ? "and link" : "",
    text: "",
    isTrouble: false,
  };
}

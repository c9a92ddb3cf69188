// A recording as a sequence diagram.

import { show } from "../../print";
import {
  type Lane,
  type Process,
  type ProcessEvent,
  type Recording,
  type Sequence,
  currentWorld,
} from "../../runtime";
import { type Variables, distinctNames } from "./names";
import { amount } from "./printing";
import { wordingOf } from "./steps";

export type Recorded = Pick<Recording, "owner" | "events" | "total" | "spawns" | "exits">;

const MAX_LANES = 12;
/** Beside the lane of all the others, which should be in sight. */
const LANES_IN_A_CROWD = 5;

/** In the order in which they first take part. */
const participants = (events: readonly ProcessEvent[]): Process[] =>
  events.flatMap(({ from, to }) => (from ? [from, to] : [to]));

/** All of them if they fit, so that lanes stay put from one part to the next; else the busiest of this part. */
function withOwnLanes(all: ReadonlySet<Process>, part: readonly ProcessEvent[]): Process[] {
  if (all.size <= MAX_LANES) return [...all];
  const counts = new Map<Process, number>();
  for (const each of participants(part)) counts.set(each, (counts.get(each) ?? 0) + 1);
  const room = counts.size > MAX_LANES ? LANES_IN_A_CROWD : MAX_LANES;
  const busiest = [...counts.keys()]
    .sort((left, right) => counts.get(right)! - counts.get(left)!)
    .slice(0, room);
  return [...all].filter((each) => busiest.includes(each));
}

function lifeOf(subject: Process, events: readonly ProcessEvent[]): Pick<Lane, "start" | "end"> {
  const start = events.findIndex(({ kind, to }) => to === subject && kind === "spawn");
  const end = events.findIndex(({ to, wasAlive }) => to === subject && !wasAlive);
  return { start, end: end < 0 ? events.length : events[end].kind === "exit" ? end : end - 1 };
}

function summaryOf({ total, spawns, exits }: Recorded, count: number): string | undefined {
  if (total === count) return undefined;
  const kinds = { spawn: spawns, message: total - spawns - exits, exit: exits };
  const amounts = Object.entries(kinds).flatMap(([noun, many]) => (many > 0 ? [amount(many, noun)] : []));
  return `${new Intl.ListFormat("en-GB").format(amounts)} in all. The diagram has the first ${amount(count, "step")}.`;
}

interface Part {
  readonly first: number;
  readonly length: number;
  /** Events from here on are only summarised. */
  readonly limit?: number;
  readonly variables?: Variables;
}

export function sequenceOf(recording: Recorded, { first, length, limit, variables }: Part): Sequence {
  const events = recording.events.slice(0, limit);
  const part = events.slice(first, first + length);
  const involved = participants(events);
  const all = new Set(involved.includes(recording.owner) ? [recording.owner, ...involved] : involved);
  const names = distinctNames(all, variables);
  const drawn = withOwnLanes(all, part);

  const lanes: Lane[] = drawn.map((each) => ({
    name: names.get(each)!,
    pid: show(each),
    ...lifeOf(each, events),
  }));
  const others = new Set(participants(part).filter((each) => !drawn.includes(each)));
  if (others.size > 0) lanes.push({ name: amount(others.size, "other"), start: -1, end: events.length });
  const laneOf = (subject: Process): number => (others.has(subject) ? drawn.length : drawn.indexOf(subject));

  const { sites } = currentWorld();
  const steps = part.map((event, offset) => {
    const wording = wordingOf(event, (subject) =>
      subject ? `\`${names.get(subject)}\`` : "another process",
    );
    return {
      ...wording,
      index: first + offset,
      from: event.from && laneOf(event.from),
      to: laneOf(event.to),
      place: sites[event.site ?? 0]?.place ?? wording.place,
    };
  });
  return { lanes, steps, count: events.length, summary: summaryOf(recording, events.length) };
}

// The learners as the teacher's panel shows them.
import type { Help, Learner } from "../../../room/protocol";
import { type Standing, standingOf } from "../tasks/progress";
import { type Report, readReport } from "../tasks/reports";

export interface Row {
  readonly id: string;
  readonly name: string;
  readonly online: boolean;
  readonly help?: Help;
  readonly reports: ReadonlyMap<string, Report | undefined>;
}

/** A learner who has not changed keeps their row, which then is not drawn again. */
const rows = new WeakMap<Learner, Row>();

function rowOf(learner: Learner, name: string): Row {
  const known = rows.get(learner);
  if (known?.name === name) return known;
  const reports =
    known?.reports ?? new Map([...learner.reports].map(([task, json]) => [task, readReport(json)]));
  return rows.set(learner, { ...learner, name, reports }).get(learner)!;
}

const { compare } = new Intl.Collator(undefined, { numeric: true });

/** Sorted by name. Without names, learners are numbered as they joined. */
export function rosterOf(learners: Iterable<Learner>, showsNames = true): Row[] {
  return [...learners]
    .map((learner, index) => rowOf(learner, showsNames ? learner.name : `Learner ${index + 1}`))
    .sort((a, b) => compare(a.name, b.name));
}

export const standingIn = ({ help, reports }: Row, task: string): Standing =>
  help?.task === task ? "help" : standingOf(reports.get(task));

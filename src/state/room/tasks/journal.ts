// A learner's reports since they joined, kept in their browser. They outlast a lost connection and a closed tab.
import { create } from "zustand";
import { listOf, text } from "../../../reading/fields";
import { recall, remember } from "../../storage/local";
import { type Report, readReport, unlessMalformed, writeReport } from "./reports";

/** Rooms behind one proxy share an origin, and so its storage. */
const STORED_AS = `room-reports:1:${location.pathname}`;

interface Journal {
  readonly room: string;
  /** As they are sent, by task. */
  readonly reports: ReadonlyMap<string, string>;
  /** The predictions whose answer the learner has looked at, so that a later guess is none. */
  readonly seen: readonly string[];
}

const emptyJournal = (room: string): Journal => ({ room, reports: new Map(), seen: [] });

const stored = (): Journal | undefined =>
  unlessMalformed(recall(STORED_AS), (from) => ({
    room: text(from.room, "room"),
    reports: new Map(listOf(listOf(text))(from.reports, "reports").map(([task, report]) => [task, report])),
    seen: listOf(text)(from.seen, "seen"),
  }));

export const useJournal = create<Journal>(() => stored() ?? emptyJournal(""));

function change(changes: Partial<Journal>): void {
  const journal = { ...useJournal.getState(), ...changes };
  remember(STORED_AS, JSON.stringify({ ...journal, reports: [...journal.reports] }));
  useJournal.setState(journal);
}

/** A fresh room hears nothing of the work done in another. */
export function keepJournalFor(room: string): void {
  if (room !== useJournal.getState().room) change(emptyJournal(room));
}

/** The learner's other tabs write the same journal. */
export function watchOtherTabs(): void {
  addEventListener("storage", ({ key }) => {
    if (key?.endsWith(STORED_AS)) useJournal.setState(stored() ?? {});
  });
}

export const ownReport = (task: string, { reports } = useJournal.getState()): Report | undefined =>
  readReport(reports.get(task));

export function record(task: string, report: Report): void {
  change({ reports: new Map(useJournal.getState().reports).set(task, writeReport(report)) });
}

export function markSeen(task: string): void {
  change({ seen: [...useJournal.getState().seen, task] });
}

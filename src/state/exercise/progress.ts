import { create } from "zustand";
import { checksum } from "../formats/checksum";
import type { Exercise } from "../notebook/notebook";
import { recall, remember } from "../storage/local";

/** An exercise is known by its content, so progress follows it into copies, links and files. */
export const exerciseKey = ({ start, solution }: Exercise): string => checksum(`${start}\0${solution}`);

const keyOf = (exercise: Exercise) => `solved:1:${exerciseKey(exercise)}`;

/** Those solved on this page, which holds where storage is blocked too. */
const useSolved = create<Readonly<Record<string, true | undefined>>>(() => ({}));

export const wasSolved = (exercise: Exercise, solved = useSolved.getState()): boolean =>
  solved[keyOf(exercise)] ?? recall(keyOf(exercise)) !== undefined;

export const useWasSolved = (exercise: Exercise | undefined): boolean =>
  useSolved((solved) => exercise !== undefined && wasSolved(exercise, solved));

export function markSolved(exercise: Exercise): void {
  remember(keyOf(exercise), "yes");
  useSolved.setState({ [keyOf(exercise)]: true });
}

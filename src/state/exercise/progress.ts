import { checksum } from "../formats/checksum";
import type { Exercise } from "../notebook";
import { recall, remember } from "../storage/local";

/** An exercise is known by its content, so progress follows it into copies, links and files. */
const keyOf = ({ start, solution }: Exercise) => `solved:1:${checksum(`${start}\0${solution}`)}`;

export const wasSolved = (exercise: Exercise): boolean => recall(keyOf(exercise)) !== undefined;

export const markSolved = (exercise: Exercise): void => remember(keyOf(exercise), "yes");

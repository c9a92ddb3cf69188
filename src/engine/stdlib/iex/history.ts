// What the shell and its helpers share.

import { perWorld } from "../../runtime";
import { TRUE, type Term, atom, keyword } from "../../term";

/** The value of a helper that has printed all it has to say. */
export const UNSHOWN = atom("do not show this result in output");

/** The number of the running cell, and each cell's last value by its number. */
export const history = perWorld(() => ({ current: 0, values: new Map<number, Term>() }));

/** The options that a cell's value is inspected with. */
export const resultDisplay = perWorld(() => ({ options: keyword({ pretty: TRUE, width: 80 }) }));

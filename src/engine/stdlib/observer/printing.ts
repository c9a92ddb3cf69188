// Terms for pictures. Looking must change nothing, so users' `Inspect` implementations do not run.

import { show } from "../../print";
import { OMITTED } from "../../runtime/abridging";
import type { Term } from "../../term";

const LINE_LENGTH = 60;
const TEXT_LENGTH = 2000;

const cut = (text: string, length = LINE_LENGTH): string =>
  text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;

const withGaps = (text: string): string => text.replaceAll(show(OMITTED), OMITTED.name);

/** On one short line. */
export const briefly = (term: Term): string =>
  cut(
    withGaps(show(term, { limit: 12, printableLimit: LINE_LENGTH }))
      .replace(/#Function<[^>]*>/g, "fn")
      .replace(/#Reference<[^>]*>/g, "ref"),
  );

export const atLength = (term: Term): string =>
  cut(withGaps(show(term, { width: LINE_LENGTH, limit: 100, printableLimit: 1000 })), TEXT_LENGTH);

export const amount = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

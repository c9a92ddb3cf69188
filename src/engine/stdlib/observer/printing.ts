// Terms for pictures. Looking must change nothing, so users' `Inspect` implementations do not run.

import { show } from "../../print";
import { OMITTED } from "../../runtime/abridging";
import type { Term } from "../../term";

const LINE_LENGTH = 60;
const TEXT_LENGTH = 2000;

const cut = (text: string, length = LINE_LENGTH): string =>
  text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;

const withGaps = (text: string): string => text.replaceAll(show(OMITTED), OMITTED.name);

/** The page asks again and again, and printing even the start of a huge map takes long. */
function remembering(print: (term: Term) => string): typeof print {
  const texts = new WeakMap<object, string>();
  return (term) => {
    if (typeof term !== "object") return print(term);
    if (!texts.has(term)) texts.set(term, print(term));
    return texts.get(term)!;
  };
}

/** On one short line. */
export const briefly = remembering((term) =>
  cut(
    withGaps(show(term, { limit: 12, printableLimit: LINE_LENGTH }))
      .replace(/#Function<[^>]*>/g, "fn")
      .replace(/#Reference<[^>]*>/g, "ref"),
  ),
);

export const atLength = remembering((term) =>
  cut(withGaps(show(term, { width: LINE_LENGTH, limit: 100, printableLimit: 1000 })), TEXT_LENGTH),
);

export const amount = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

// Browsers take quadratic time, or worse, over one letter with thousands of accents or skin tones.

const MARK = String.raw`[\p{M}\p{EMod}\p{Join_C}\uff9e\uff9f\u{e0020}-\u{e007f}]`;
/** Also at the start, where the marks would join those of the text before. */
const CROWDED = new RegExp(`(^|${MARK}{12})(?=${MARK})`, "gu");

/** The text, with a hair space wherever more marks pile up than any script needs. */
export const uncrowded = (text: string): string => text.replace(CROWDED, "$1\u200a");

/** As much of any text as is quick to lay out. */
export const glimpse = (text: string): string => uncrowded(text.slice(0, 5000));

import { countColumn } from "@codemirror/state";

/** As in the editor and in code.css. */
const TAB_SIZE = 4;

/** The columns before a line's text, which code.css takes as `--indent` to hang its wrapped rows under. */
export const indentationOf = (line: string): number => countColumn(/^[ \t]*/.exec(line)![0], TAB_SIZE);

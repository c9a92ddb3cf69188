// What the code that `dbg/2` expands to calls while it runs.

import { LINE_LENGTH, inspect, inspectToWidth, render, styleSequence, toCodeDoc } from "../../../print";
import { type Task, callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  EMPTY,
  FALSE,
  Handle,
  NIL,
  TRUE,
  type Term,
  atom,
  isTruthy,
  keywordFlag,
  keywordGet,
  list,
  textOf,
  tuple,
} from "../../../term";
import { writeOutput } from "../../io/output";
import { payload } from "../../support/checks";

const { def } = library("Macro");

/** One run of a `dbg`. */
class Report {
  private text = "";
  /** The number of the `case` or `cond` clause that was taken, for `#` in a heading. */
  clause = 0;

  constructor(
    private location: string | undefined,
    private readonly options: Term,
  ) {}

  private get isStyled(): boolean {
    return keywordGet(this.options, "syntax_colors") !== EMPTY;
  }

  private styled(text: string, ...styles: string[]): string {
    return this.isStyled ? styles.map(styleSequence).join("") + text + styleSequence("reset") : text;
  }

  note(heading: string): void {
    this.text += `${heading}\n`;
  }

  *show(code: Term, value: Term, layout: Term): Task<void> {
    const heading = is.text.accept(keywordGet(layout, "heading") ?? NIL);
    const [isPiped, endsParagraph, isHeld] = ["piped", "last", "held"].map((key) => keywordFlag(layout, key));
    if (heading) this.note(heading.replace("#", `#${this.clause}`));
    const doc = yield* toCodeDoc(code, { colors: keywordGet(this.options, "syntax_colors") });
    const source = (isPiped ? this.styled("|> ", "faint") : "") + textOf(render(doc, LINE_LENGTH));
    const shown = yield* (keywordFlag(this.options, "pretty") ? inspectToWidth : inspect)(
      value,
      this.options,
    );
    this.text += `${source}${this.styled(" #=>", "faint")} ${shown}\n${endsParagraph ? "\n" : ""}`;
    if (isHeld) return;
    const header =
      this.location && `${this.styled(`[${this.location}]`, "cyan", "italic")}\n${this.styled("")}`;
    const output = (header ?? "") + this.text + this.styled("");
    [this.location, this.text] = [undefined, ""];
    yield* writeOutput(output);
  }
}

const report = payload<Report>();

def("__dbg_start__(location, options)", [is.text, is.items], "", function* (location, given) {
  const options = [...given];
  const lacks = (key: string): boolean => keywordGet(list(given), key) === undefined;
  if (lacks("pretty")) options.push(tuple(atom("pretty"), TRUE));
  if (lacks("syntax_colors") && isTruthy(yield callRemote("IO.ANSI", "enabled?")))
    options.push(tuple(atom("syntax_colors"), yield callRemote("IO.ANSI", "syntax_colors")));
  const isLocated = keywordGet(list(given), "print_location") !== FALSE;
  return new Handle(new Report(isLocated ? location : undefined, list(options)));
});

def("__dbg_note__(report, heading)", [report, is.text], "", (report, heading) => {
  report.note(heading);
  return NIL;
});

def("__dbg_clause__(report, number)", [report, is.count], "", (report, number) => (report.clause = number));

def(
  "__dbg_show__(report, code, value, layout)",
  [report, is.term, is.term, is.list],
  "",
  function* (report, code, value, layout) {
    yield* report.show(code, value, layout);
    return value;
  },
);

// A mark on each example's prompt, and under a failed one what went wrong. They follow the text as it is edited.
import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Mismatch } from "../../engine/shell/protocol";
import type { TriedDoctest } from "../../state/running/runStore";
import { indentationOf } from "../code/indentation";
import { standingOf } from "./standing";

const element = (tag: string, className: string, ...children: (Node | string)[]): HTMLElement => {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
};

/** A value that was laid out for 80 columns, left to wrap where the pane ends. */
const unbroken = (code: string): string =>
  code.replace(/([[{])\n\s*|\n\s*([\]}])/g, "$1$2").replace(/\n\s*/g, " ");

class FailureNote extends WidgetType {
  constructor(
    private readonly mismatch: Mismatch,
    private readonly indent: number,
  ) {
    super();
  }

  override eq(other: FailureNote): boolean {
    return other.mismatch === this.mismatch;
  }

  toDOM(): HTMLElement {
    const { expected, actual, message } = this.mismatch;
    const values = Object.entries({ expected, got: actual }).flatMap(([label, code]) =>
      code === undefined
        ? []
        : element(
            "span",
            "doctest-value",
            element("span", "", `${label} `),
            element("code", "", unbroken(code)),
          ),
    );
    const note = element(
      "div",
      "doctest-note",
      element("p", "", ...values, ...(message ? [element("span", "", message)] : [])),
    );
    note.style.setProperty("--indent", String(this.indent));
    // Inside a text field it would be read as code. The list below the editor says the same.
    note.ariaHidden = "true";
    return note;
  }
}

function decorationsOf(doctest: TriedDoctest, doc: Text): Range<Decoration>[] {
  const { result } = doctest;
  const line = doc.line(doctest.line);
  const prompt = /iex(?:\(\d+\))?>/.exec(line.text) ?? /\S+/.exec(line.text);
  const standing = standingOf(doctest);
  if (!prompt || standing === "skipped") return [];
  const mark = Decoration.mark({
    class: `doctest-prompt doctest-${standing}`,
    attributes: { title: standing === "passed" ? "This example passes." : "This example fails." },
  }).range(line.from + prompt.index, line.from + prompt.index + prompt[0].length);
  if (result?.status !== "failed") return [mark];
  const widget = new FailureNote(result, indentationOf(line.text));
  return [mark, Decoration.widget({ widget, block: true, side: 1 }).range(doc.line(doctest.lastLine).to)];
}

const replace = StateEffect.define<readonly TriedDoctest[]>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes, newDoc }) {
    const doctests = effects.findLast((effect) => effect.is(replace))?.value as TriedDoctest[] | undefined;
    if (doctests)
      return Decoration.set(
        doctests.flatMap((each) => decorationsOf(each, newDoc)),
        true,
      );
    // A note that text has been typed behind would cut its line in two.
    return decorations.map(changes).update({
      filter: (from, to) => from < to || newDoc.lineAt(from).to === from,
    });
  },
  provide: (self) => EditorView.decorations.from(self),
});

/** The editor must hold the source that the doctests were found in. */
export function showDoctests(view: EditorView, doctests: readonly TriedDoctest[]): void {
  if (!view.state.field(marks, false)) view.dispatch({ effects: StateEffect.appendConfig.of(marks) });
  view.dispatch({ effects: replace.of(doctests) });
}

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Mark } from "../code/segments";

/** A set of marks that the page replaces as a whole. */
function markLayer() {
  const replace = StateEffect.define<readonly Mark[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(decorations, { effects, changes, newDoc }) {
      const marks = effects.findLast((effect) => effect.is(replace))?.value as readonly Mark[] | undefined;
      if (!marks) return decorations.map(changes);
      const ranges = marks
        .filter(({ from, to }) => from < Math.min(to, newDoc.length))
        .map(({ from, to, className, title, badge }) =>
          Decoration.mark({
            class: className,
            attributes: { ...(title && { title }), ...(badge && { "data-badge": badge }) },
          }).range(from, Math.min(to, newDoc.length)),
        );
      return Decoration.set(ranges, true);
    },
    provide: (self) => EditorView.outerDecorations.from(self),
  });
  return {
    extension: field,
    show(view: EditorView, marks: readonly Mark[]): void {
      if (marks.length > 0 || view.state.field(field).size > 0) view.dispatch({ effects: replace.of(marks) });
    },
  };
}

/** Errors and warnings, or the step of a tool. */
export const underlines = markLayer();
/** The source of the node that is being pointed at. */
export const pointedSource = markLayer();

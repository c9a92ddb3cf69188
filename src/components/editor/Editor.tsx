import { Annotation, Compartment, type EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type RefObject, useEffectEvent, useLayoutEffect, useRef } from "react";
import type { Mark } from "../code/segments";
import { basics } from "./basics";
import { underlines } from "./marks";
import { park, resume } from "./parking";
import "./editor.css";

interface EditorProps {
  /** Names the text. Its cursor and undo history follow it to whichever editor shows it next. */
  readonly textId: string;
  readonly source: string;
  readonly onChange: (source: string) => void;
  /** Memoized, since a new value reconfigures the editor. */
  readonly extensions: Extension;
  readonly problems: readonly Mark[];
  readonly viewRef: RefObject<EditorView | null>;
}

const fromOutside = Annotation.define<true>();
const own = new Compartment();

/** They hear that an editor has been given another text from outside. */
export const replacementObservers = new Set<
  (textId: string, view: EditorView, before: EditorState) => void
>();

/** A CodeMirror editor for Elixir that shows `source`. */
export function Editor({ textId, source, onChange, extensions, problems, viewRef }: EditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const changed = useEffectEvent(onChange);
  const firstState = useEffectEvent((listener: Extension) =>
    resume(textId, source, [own.of(extensions), listener, basics]),
  );

  useLayoutEffect(() => {
    const state = firstState(
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(fromOutside)))
          changed(state.doc.toString());
      }),
    );
    viewRef.current?.setState(state);
    const view = (viewRef.current ??= new EditorView({ state, parent: parent.current! }));
    return () => park(textId, view.state);
  }, [viewRef, textId]);

  useLayoutEffect(
    () => () => {
      viewRef.current?.destroy();
      viewRef.current = null;
    },
    [viewRef],
  );

  useLayoutEffect(() => {
    const view = viewRef.current!;
    if (own.get(view.state) !== extensions) view.dispatch({ effects: own.reconfigure(extensions) });
  }, [viewRef, extensions]);

  useLayoutEffect(() => {
    const view = viewRef.current!;
    const before = view.state;
    if (before.doc.toString() === source) return;
    view.dispatch({
      changes: { from: 0, to: before.doc.length, insert: source },
      annotations: fromOutside.of(true),
    });
    for (const observe of replacementObservers) observe(textId, view, before);
  }, [viewRef, textId, source]);

  useLayoutEffect(() => underlines.show(viewRef.current!, problems), [viewRef, problems]);

  return <div ref={parent} className="editor code" />;
}

import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type RefObject, useEffectEvent, useLayoutEffect, useRef } from "react";
import type { Mark } from "../code/segments";
import { basics } from "./basics";
import { underlines } from "./marks";
import "./editor.css";

interface EditorProps {
  readonly source: string;
  readonly onChange: (source: string) => void;
  /** Memoized, since a new value reconfigures the editor. */
  readonly extensions: Extension;
  readonly problems: readonly Mark[];
  readonly viewRef: RefObject<EditorView | null>;
  /** An earlier editor's last state, whose cursor and undo history this one takes over. */
  readonly resume?: () => EditorState | undefined;
}

const fromOutside = Annotation.define<true>();
const own = new Compartment();
const listener = new Compartment();

/** A CodeMirror editor for Elixir that shows `source`. */
export function Editor({ source, onChange, extensions, problems, viewRef, resume }: EditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const changed = useEffectEvent(onChange);
  const firstState = useEffectEvent(
    () =>
      resume?.() ??
      EditorState.create({ doc: source, extensions: [own.of(extensions), listener.of([]), basics] }),
  );

  useLayoutEffect(() => {
    const listening = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((each) => each.annotation(fromOutside)))
        changed(state.doc.toString());
    });
    const { state } = firstState().update({ effects: listener.reconfigure(listening) });
    const view = new EditorView({ state, parent: parent.current! });
    viewRef.current = view;
    return () => view.destroy();
  }, [viewRef]);

  useLayoutEffect(() => {
    const view = viewRef.current!;
    if (own.get(view.state) !== extensions) view.dispatch({ effects: own.reconfigure(extensions) });
  }, [viewRef, extensions]);

  useLayoutEffect(() => {
    const view = viewRef.current!;
    if (view.state.doc.toString() === source) return;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: source },
      annotations: fromOutside.of(true),
    });
  }, [viewRef, source]);

  useLayoutEffect(() => underlines.show(viewRef.current!, problems), [viewRef, problems]);

  return <div ref={parent} className="editor code" />;
}

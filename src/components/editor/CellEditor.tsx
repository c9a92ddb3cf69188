import type { Extension } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { Suspense, useLayoutEffect, useMemo, useRef, useState } from "react";
import { clearFocusRequest, useFocus } from "../../state/page/focus";
import { setSource, useNotebook } from "../../state/notebook/notebookStore";
import { useRuns } from "../../state/running/runStore";
import { pasteTranscript } from "../../state/editing/transcript";
import type { Mark } from "../code/segments";
import { lazy } from "../ui/lazy";
import { assistanceOnDemand } from "./assistanceOnDemand";
import { cellGutter } from "./cellGutter";
import { cellKeys } from "./cellKeys";
import { Editor } from "./Editor";
import { formatKey } from "./format/formatOnDemand";
import { treeLink } from "./treeLink";

const Doctests = lazy(() => import("../doctests/Doctests"));

interface CellEditorProps {
  readonly id: string;
  readonly source: string;
  readonly problems: readonly Mark[];
  readonly showsRun: boolean;
}

function cellExtensions(id: string, number: number, isPrompt: boolean): Extension {
  return [
    cellGutter(number),
    EditorView.contentAttributes.of({
      "aria-label": isPrompt ? "Prompt" : `Code of cell ${number}`,
      tabindex: "0",
    }),
    isPrompt ? placeholder("Type Elixir, then Enter") : [],
    cellKeys(id, isPrompt),
    formatKey,
    treeLink(id),
    assistanceOnDemand(id),
    EditorView.domEventHandlers({
      paste: ({ clipboardData }, { state }) =>
        pasteTranscript(
          id,
          clipboardData?.getData("text/plain") ?? "",
          state.sliceDoc(0, state.selection.main.from),
        ),
    }),
  ];
}

export function CellEditor({ id, source, problems, showsRun }: CellEditorProps) {
  const viewRef = useRef<EditorView>(null);
  const number = useNotebook((state) => state.layout.numbers.get(id) ?? 0);
  const isPrompt = useNotebook((state) => state.prompt.id === id);
  const request = useFocus((state) => (state.request?.id === id ? state.request : undefined));
  // The marks of the last run stay during the next.
  const [tested, setTested] = useState<string>();
  const hasDoctests = useRuns(({ runs }) => runs.get(id)?.doctests !== undefined);
  if (hasDoctests && tested !== id) setTested(id);
  const extensions = useMemo(() => cellExtensions(id, number, isPrompt), [id, number, isPrompt]);

  useLayoutEffect(() => {
    if (!request) return;
    const view = viewRef.current!;
    const { length } = view.state.doc;
    const { cursor } = request;
    view.focus();
    // With its scroll margin, a new prompt has room below it for its tree and its tools.
    if (length === 0) view.contentDOM.scrollIntoView({ block: "nearest" });
    view.dispatch({
      selection: { anchor: cursor === "start" ? 0 : cursor === "end" ? length : Math.min(cursor, length) },
      scrollIntoView: true,
    });
    clearFocusRequest();
  }, [request]);

  return (
    <>
      <Editor
        textId={id}
        source={source}
        onChange={(text) => setSource(id, text)}
        extensions={extensions}
        problems={problems}
        viewRef={viewRef}
      />
      {showsRun && tested === id && (
        <Suspense>
          <Doctests id={id} viewRef={viewRef} />
        </Suspense>
      )}
    </>
  );
}

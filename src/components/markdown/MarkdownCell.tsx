import { Pencil } from "lucide-react";
import { lazy, useEffect, useState } from "react";
import { clearFocusRequest, selectCell, useFocus } from "../../state/focus";
import { isTooLarge } from "../../state/formats/limits";
import type { Cell } from "../../state/notebook";
import { setSource } from "../../state/notebookStore";
import { showToast } from "../../state/toasts";
import { Button } from "../ui/Button";
import { Guard } from "../ui/Guard";
import "./markdown.css";

const Markdown = lazy(() => import("./Markdown"));

/** Some Markdown takes far more than linear time to parse, and the page would hang on a stranger's. */
const MAX_RENDERED_LENGTH = 20_000;
const DEEP_NESTING = /^(?:[ \t]{0,8}(?:>|(?:[-*+]|\d{1,9}[.)])[ \t])){40}/m;

export function MarkdownCell({ cell: { id, source } }: { readonly cell: Cell }) {
  const [isEditing, setEditing] = useState(false);
  const isRequested = useFocus((state) => state.request?.id === id);
  if (isRequested && !isEditing) setEditing(true);
  useEffect(() => {
    if (isRequested) clearFocusRequest();
  }, [isRequested]);

  if (isEditing) return <Editor id={id} source={source} onBlur={() => setEditing(false)} />;
  return (
    <div className="markdown-cell">
      <div className="markdown" onDoubleClick={() => setEditing(true)}>
        <Rendered source={source} />
      </div>
      <Button
        className="markdown-edit"
        small
        icon={Pencil}
        label="Edit text"
        onClick={() => setEditing(true)}
      />
    </div>
  );
}

function Rendered({ source }: { source: string }) {
  if (source.trim() === "") return <p className="muted">Empty text. Double-click to write.</p>;
  if (source.length > MAX_RENDERED_LENGTH || DEEP_NESTING.test(source)) {
    return (
      <>
        <p className="muted">This text is too long, or nested too deeply, to be formatted.</p>
        <p className="markdown-plain">{source}</p>
      </>
    );
  }
  return (
    <Guard loading={<p className="markdown-loading">{source}</p>}>
      <Markdown source={source} />
    </Guard>
  );
}

function Editor({ id, source, onBlur }: { id: string; source: string; onBlur: () => void }) {
  return (
    // The hidden copy of the text gives the field its height.
    <div className="markdown-editor code" data-text={source}>
      <textarea
        aria-label="Markdown"
        placeholder="Write Markdown. Esc shows it."
        value={source}
        autoFocus
        onChange={({ target }) => {
          if (isTooLarge(target.value)) showToast("A cell holds at most 1 MB.", { tone: "warning" });
          else setSource(id, target.value);
        }}
        onBlur={() => document.hasFocus() && onBlur()}
        onKeyDown={(event) => {
          const isRunKey = event.key === "Enter" && (event.shiftKey || event.ctrlKey || event.metaKey);
          if (event.key !== "Escape" && !isRunKey) return;
          event.preventDefault();
          event.stopPropagation();
          selectCell(id);
        }}
      />
    </div>
  );
}

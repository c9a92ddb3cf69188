import { Pencil } from "lucide-react";
import { useEffect, useState } from "react";
import { clearFocusRequest, selectCell, useFocus } from "../../state/page/focus";
import { isTooLarge } from "../../state/formats/limits";
import type { Cell } from "../../state/notebook/notebook";
import { setSource } from "../../state/notebook/notebookStore";
import { showToast } from "../../state/page/toasts";
import { Button } from "../ui/Button";
import { Guard } from "../ui/Guard";
import Markdown from "./Markdown";

export function MarkdownCell({ cell: { id, source } }: { readonly cell: Cell }) {
  const [isEditing, setEditing] = useState(false);
  const isRequested = useFocus((state) => state.request?.id === id);
  if (isRequested && !isEditing) setEditing(true);
  useEffect(() => {
    if (isRequested) clearFocusRequest();
  }, [isRequested]);

  if (isEditing) return <Editor id={id} source={source} onBlur={() => setEditing(false)} />;
  return (
    <div
      className="markdown-cell"
      onDoubleClick={({ target }) => setEditing(!(target as Element).closest("a, button, summary"))}
    >
      {source.trim() === "" ? (
        <p className="markdown muted">Empty text. Double-click to write.</p>
      ) : (
        <Guard>
          <Markdown source={source} />
        </Guard>
      )}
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

import { Pencil } from "lucide-react";
import { Component, lazy, type ReactNode, Suspense, useEffect, useRef, useState } from "react";
import { clearFocusRequest, useFocus } from "../../state/focus";
import { isTooLarge } from "../../state/formats/limits";
import type { Cell } from "../../state/notebook";
import { setSource } from "../../state/notebookStore";
import { showToast } from "../../state/toasts";
import { Button } from "../ui/Button";
import "./markdown.css";

const Markdown = lazy(() => import("./Markdown"));

/** Some Markdown takes quadratic time to parse, and the page would hang on a stranger's. */
const MAX_RENDERED_LENGTH = 20_000;

export function MarkdownCell({ cell: { id, source } }: { readonly cell: Cell }) {
  const [isEditing, setEditing] = useState(false);
  const editButton = useRef<HTMLButtonElement>(null);
  const isRequested = useFocus((state) => state.request?.id === id);
  const isEmpty = source.trim() === "";
  if (isRequested && isEmpty && !isEditing) setEditing(true);
  useEffect(() => {
    if (!isRequested) return;
    if (!isEditing) editButton.current?.focus();
    clearFocusRequest();
  }, [isRequested, isEditing]);

  const plain = <p className="markdown-plain">{source}</p>;
  return (
    <div className="markdown-cell">
      {isEditing ? (
        <Editor
          id={id}
          source={source}
          onLeave={() => editButton.current?.focus()}
          onBlur={() => setEditing(false)}
        />
      ) : (
        <div className="markdown" onDoubleClick={() => setEditing(true)}>
          {isEmpty && <p className="muted">Empty text. Double-click to write.</p>}
          <OrElse key={source} fallback={plain}>
            <Suspense fallback={<div className="markdown-loading">{plain}</div>}>
              {source.length > MAX_RENDERED_LENGTH ? plain : <Markdown source={source} />}
            </Suspense>
          </OrElse>
        </div>
      )}
      <Button
        ref={editButton}
        className="markdown-edit"
        small
        icon={Pencil}
        label="Edit text"
        onClick={() => setEditing(true)}
      />
    </div>
  );
}

interface EditorProps {
  readonly id: string;
  readonly source: string;
  readonly onLeave: () => void;
  readonly onBlur: () => void;
}

function Editor({ id, source, onLeave, onBlur }: EditorProps) {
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
          onLeave();
        }}
      />
    </div>
  );
}

/** Shows the fallback if the renderer cannot be loaded, or gives up on deep nesting. */
class OrElse extends Component<{ fallback: ReactNode; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    return this.state.failed ? this.props.fallback : this.props.children;
  }
}

import { Pencil, Trash2 } from "lucide-react";
import { useEffect, useState } from "react";
import type { SavedNotebook } from "../../state/formats/saved";
import { titleOf } from "../../state/notebook";
import { saveNow } from "../../state/session/open";
import { openSaved, removeSaved, renameSaved } from "../../state/session/saved";
import { useSession } from "../../state/session/sessionStore";
import { listSaved } from "../../state/storage/library";
import { showToast } from "../../state/toasts";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import "./library.css";

const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

const load = () =>
  saveNow()
    .then(listSaved)
    .catch(() => "blocked" as const);

export default function LibraryDialog({ onClose }: { readonly onClose: () => void }) {
  const [notebooks, setNotebooks] = useState<SavedNotebook[] | "blocked">();
  useEffect(() => void load().then(setNotebooks), []);

  const change = async (work: () => Promise<unknown>) => {
    await work().catch(() => showToast("This browser's storage refused the change.", { tone: "warning" }));
    setNotebooks(await load());
  };
  const remove = async ({ id, notebook }: SavedNotebook) => {
    const undo = await removeSaved(id);
    showToast(`Deleted “${titleOf(notebook)}”.`, { action: { label: "Undo", run: () => void change(undo) } });
  };

  return (
    <Dialog title="Saved notebooks" onClose={onClose}>
      <p className="library-note muted">
        {notebooks === "blocked"
          ? "This browser does not let the playground save notebooks. Export them, or keep their links."
          : "Notebooks save themselves in this browser as you type. Export the ones you want to keep for good."}
      </p>
      {notebooks?.length === 0 && (
        <p className="library-empty muted">Nothing yet. Edit a cell, and it appears here.</p>
      )}
      {Array.isArray(notebooks) && notebooks.length > 0 && (
        <ul className="library">
          {notebooks.map((saved) => (
            <Entry
              key={saved.id}
              saved={saved}
              onOpen={() => void openSaved(saved).then(onClose)}
              onRename={(title) => void change(() => renameSaved(saved.id, title))}
              onDelete={() => void change(() => remove(saved))}
            />
          ))}
        </ul>
      )}
    </Dialog>
  );
}

interface EntryProps {
  readonly saved: SavedNotebook;
  readonly onOpen: () => void;
  readonly onRename: (title: string) => void;
  readonly onDelete: () => void;
}

function Entry({ saved: { id, notebook, savedAt, lesson }, onOpen, onRename, onDelete }: EntryProps) {
  const [isRenaming, setRenaming] = useState(false);
  const isOpen = useSession((state) => state.savedId === id);
  const title = titleOf(notebook);
  const count = notebook.cells.length;
  const details = [
    dateFormat.format(savedAt),
    `${count} ${count === 1 ? "cell" : "cells"}`,
    lesson && "copy of a lesson",
    isOpen && "open now",
  ];
  return (
    <li>
      {isRenaming ? (
        <input
          className="field"
          aria-label="Title"
          defaultValue={notebook.title}
          autoFocus
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => {
            setRenaming(false);
            if (target.value.trim() !== notebook.title) onRename(target.value.trim());
          }}
          onKeyDown={(event) => {
            if (event.key !== "Enter" && event.key !== "Escape") return;
            event.preventDefault();
            if (event.key === "Escape") event.currentTarget.value = notebook.title;
            (event.currentTarget.nextElementSibling as HTMLElement).focus();
          }}
        />
      ) : (
        <button type="button" className="library-open" onClick={onOpen}>
          <strong>{title}</strong>
          <span className="muted">{details.filter(Boolean).join(" · ")}</span>
        </button>
      )}
      <Button icon={Pencil} label={`Rename ${title}`} onClick={() => setRenaming(true)} />
      <Button icon={Trash2} label={`Delete ${title}`} onClick={onDelete} />
    </li>
  );
}

import { Pencil, Trash2 } from "lucide-react";
import { useEffect, useState } from "react";
import { counted } from "../../engine/print/plural";
import { titleOf } from "../../state/notebook/notebook";
import {
  courseOf,
  type Listed,
  listLibrary,
  openSaved,
  removeSaved,
  renameSaved,
} from "../../state/session/saved";
import { useSession } from "../../state/session/sessionStore";
import { showToast } from "../../state/page/toasts";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { PersistenceOffer } from "./PersistenceOffer";
import "./library.css";

const dateFormat = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

const load = async () => (await listLibrary()) ?? "blocked";

const nameOf = ([latest]: Listed): string => courseOf(latest) ?? titleOf(latest.notebook);

export default function LibraryDialog({ onClose }: { readonly onClose: () => void }) {
  const [notebooks, setNotebooks] = useState<Listed[] | "blocked">();
  useEffect(() => void load().then(setNotebooks), []);

  const change = async (work: () => Promise<unknown>) => {
    await work().catch(() => showToast("This browser's storage refused the change.", { tone: "warning" }));
    setNotebooks(await load());
  };
  const remove = async (listed: Listed) => {
    const undo = await removeSaved(listed);
    showToast(`Deleted “${nameOf(listed)}”.`, { action: { label: "Undo", run: () => void change(undo) } });
  };

  return (
    <Dialog title="Saved notebooks" onClose={onClose}>
      <p className="library-note muted">
        {notebooks === "blocked"
          ? "This browser does not let the playground save notebooks. Export them, or keep their links."
          : "Notebooks save themselves in this browser as you type. Export the ones you want to keep for good."}
      </p>
      {Array.isArray(notebooks) && notebooks.length > 0 && <PersistenceOffer />}
      {notebooks?.length === 0 && (
        <p className="library-empty muted">Nothing yet. Edit a cell, and it appears here.</p>
      )}
      {Array.isArray(notebooks) && notebooks.length > 0 && (
        <ul className="library">
          {notebooks.map((listed) => (
            <Entry
              key={listed[0].id}
              listed={listed}
              onOpen={() => void openSaved(listed[0]).then(onClose)}
              onRename={(title) => void change(() => renameSaved(listed[0].id, title))}
              onDelete={() => void change(() => remove(listed))}
            />
          ))}
        </ul>
      )}
    </Dialog>
  );
}

interface EntryProps {
  readonly listed: Listed;
  readonly onOpen: () => void;
  readonly onRename: (title: string) => void;
  readonly onDelete: () => void;
}

function Entry({ listed, onOpen, onRename, onDelete }: EntryProps) {
  const [{ notebook, savedAt, lesson, url, place }] = listed;
  const isCourse = courseOf(listed[0]) !== undefined;
  const [isRenaming, setRenaming] = useState(false);
  const isOpen = useSession((state) => listed.some(({ id }) => id === state.savedId));
  const title = nameOf(listed);
  const details = [
    dateFormat.format(savedAt),
    isCourse ? `course, last at ${titleOf(notebook)}` : counted(notebook.cells.length, "cell"),
    lesson && "copy of a lesson",
    url && `from ${new URL(url).host}`,
    place && !isCourse && "with files",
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
      {!isCourse && <Button icon={Pencil} label={`Rename ${title}`} onClick={() => setRenaming(true)} />}
      <Button icon={Trash2} label={`Delete ${title}`} onClick={onDelete} />
    </li>
  );
}

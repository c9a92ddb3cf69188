import { Download, Plus, Trash2 } from "lucide-react";
import { useMemo, useRef, useState } from "react";
import { counted } from "../../engine/print/plural";
import { LIMITS } from "../../state/course/limits";
import { byPlace, isNotebookName, fileNameOf, pathFrom } from "../../state/course/paths";
import { downloadFile } from "../../state/page/downloadFile";
import { removeFile } from "../../state/session/files";
import { addAsData } from "../../state/session/incoming";
import { useSession } from "../../state/session/sessionStore";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { FilePicker } from "./FilePicker";
import { Filter, matches } from "./Filter";
import "../library/library.css";
import "./course.css";

const SEARCHABLE_FROM = 12;
const MOST_SHOWN = 200;

function sizeText(bytes: number): string {
  if (bytes < 1024) return counted(bytes, "byte");
  return bytes < 2 ** 20 ? `${Math.round(bytes / 1024)} kB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

export default function DataFilesDialog({ onClose }: { readonly onClose: () => void }) {
  const { files, place } = useSession();
  const [filter, setFilter] = useState("");
  const picker = useRef<HTMLInputElement>(null);
  const paths = useMemo(
    () =>
      [...files.keys()].sort(
        (a, b) => Number(isNotebookName(a)) - Number(isNotebookName(b)) || byPlace(a, b),
      ),
    [files],
  );
  const found = paths.filter((path) => matches(filter, path));
  const example = found.length > 0 ? pathFrom(place!.path, found[0]) : "data.csv";
  const bytes = [...files.values()].reduce((sum, { size }) => sum + size, 0);
  return (
    <Dialog title={place?.course ? `Files of ${place.course}` : "Data files"} onClose={onClose}>
      <div className="stack">
        <p className="muted">
          Code reads them with <code>File.read!({JSON.stringify(example).replaceAll("#{", "\\#{")})</code>,
          and changes only its own copies. They are saved in this browser with the notebook. A link leaves
          them out.
        </p>
        {(paths.length >= SEARCHABLE_FROM || filter) && (
          <Filter label="Search files" text={filter} onChange={setFilter} />
        )}
        {found.length > 0 ? (
          <ul className="file-scroller data-files">
            {found.slice(0, MOST_SHOWN).map((path) => (
              <li key={path}>
                <code>{path}</code>
                <span className="muted">{sizeText(files.get(path)!.size)}</span>
                <Button
                  icon={Download}
                  label={`Download ${path}`}
                  onClick={() => downloadFile(fileNameOf(path), files.get(path)!)}
                />
                <Button
                  icon={Trash2}
                  label={`Remove ${path}`}
                  disabled={place?.course !== undefined && path === place.path}
                  onClick={() => removeFile(path)}
                />
              </li>
            ))}
            {found.length > MOST_SHOWN && (
              <li className="muted">Search to see the other {found.length - MOST_SHOWN}.</li>
            )}
          </ul>
        ) : (
          <p className="library-empty muted">
            {filter ? "No file matches." : "None yet. Add files, or drop them anywhere on the page."}
          </p>
        )}
        <div className="dialog-actions">
          <p className="muted">
            {files.size > 0 && `${counted(files.size, "file")}, ${sizeText(bytes)}. `}The limits are {LIMITS}.
          </p>
          <Button variant="primary" icon={Plus} onClick={() => picker.current?.click()}>
            Add files…
          </Button>
          <FilePicker ref={picker} multiple onPick={addAsData} />
        </div>
      </div>
    </Dialog>
  );
}

// The files around the open notebook: finding, changing and saving them.
import { counted } from "../../engine/print/plural";
import { type FileChange, LONE_NOTEBOOK, withChanges } from "../../engine/stdlib/files/given";
import { fileCounter } from "../course/limits";
import { folderOf } from "../course/paths";
import { importNotebook } from "../formats/file";
import { checkFileSize } from "../formats/limits";
import type { Files, Place } from "../formats/saved";
import { useNotebook } from "../notebook/notebookStore";
import { runAll } from "../running/running";
import { patiently, saveFailureOf } from "../storage/database";
import { readFolder, setFolder, writeFolder } from "../storage/folders";
import { randomId } from "../storage/id";
import { showToast } from "../page/toasts";
import type { Opening } from "./draft";
import { currentDraft } from "./open";
import { NO_FILES, useSession } from "./sessionStore";

export async function readNotebookFile(name: string, file: Blob): Promise<Opening> {
  checkFileSize(file.size);
  const problems: string[] = [];
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { notebook: importNotebook(name, bytes, (problem) => problems.push(problem)), problems };
}

export const placeOfLoneNotebook = (): Place => ({ folder: randomId(), path: LONE_NOTEBOOK });

/** The notebook opens even where its files cannot be read. */
export async function filesAround({ folder }: Place): Promise<Files> {
  const files = await patiently(readFolder(folder));
  if (!files)
    showToast("The notebook's files could not be read from this browser's storage.", { tone: "warning" });
  return files ?? NO_FILES;
}

export async function saveFiles({ folder }: Place): Promise<void> {
  try {
    await writeFolder(folder);
    if (useSession.getState().filesFailure?.folder === folder)
      useSession.setState({ filesFailure: undefined });
  } catch (error) {
    useSession.setState({ filesFailure: { folder, reason: saveFailureOf(error) } });
  }
}

/** Throws a FormatError past the limits. */
function changeFiles(changes: readonly FileChange<Blob>[]): void {
  const { place = placeOfLoneNotebook(), files: before } = useSession.getState();
  const files = withChanges(before, changes);
  const count = fileCounter();
  for (const { size } of files.values()) count(size);
  setFolder(place.folder, files);
  useSession.setState({ files, openFailure: undefined });
  void currentDraft().saveWithFiles(place);
}

/** Beside the notebook, or in `files/` if the notebook lists it as an attachment, as Livebook keeps those. */
export function addFiles(added: Files): void {
  const { place, files } = useSession.getState();
  const { fileEntries = [] } = useNotebook.getState().notebook;
  const pathOf = (name: string) =>
    folderOf(place?.path ?? "") +
    (fileEntries.some((entry) => entry.name === name && entry.type === "attachment")
      ? `files/${name}`
      : name);
  const changes = [...added].map(([name, file]) => [pathOf(name), file] as const);
  changeFiles(changes);
  const verb = changes.every(([path]) => files.has(path)) ? "Replaced" : "Added";
  const [first] = added.keys();
  showToast(`${verb} ${added.size === 1 ? first : counted(added.size, "data file")}.`, {
    action: { label: "Run all", run: () => void runAll() },
  });
}

export function removeFile(path: string): void {
  const file = useSession.getState().files.get(path);
  changeFiles([[path]]);
  const { folder } = useSession.getState().place!;
  const undo = () => useSession.getState().place?.folder === folder && changeFiles([[path, file]]);
  showToast(`Removed ${path}.`, { action: { label: "Undo", run: undo } });
}

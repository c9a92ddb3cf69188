import { ClipboardCopy, Download, FilePlus2, FileText, FolderOpen, Library } from "lucide-react";
import { lazy, useRef, useState } from "react";
import { copyAndTell } from "../../state/clipboard";
import { downloadNotebook, openBlankNotebook, openFile } from "../../state/session/files";
import { notebookAsTranscript } from "../../state/transcript";
import { Guard } from "../ui/Guard";
import { Menu } from "../ui/Menu";
import { DropTarget } from "./DropTarget";

const LibraryDialog = lazy(() => import("../library/LibraryDialog"));

const copyTranscript = () =>
  copyAndTell(notebookAsTranscript(), {
    done: "Copied as an iex transcript.",
    instead: "Export the notebook instead.",
  });

export function FileMenu() {
  const picker = useRef<HTMLInputElement>(null);
  const [showsLibrary, setShowsLibrary] = useState(false);
  return (
    <>
      <Menu
        icon={FileText}
        entries={[
          { label: "New notebook", icon: FilePlus2, onSelect: () => void openBlankNotebook() },
          { label: "Saved notebooks…", icon: Library, onSelect: () => setShowsLibrary(true) },
          {
            label: "Open a file…",
            icon: FolderOpen,
            detail: ".livemd, .exs",
            onSelect: () => picker.current?.click(),
          },
          "separator",
          {
            label: "Export for Livebook",
            icon: Download,
            detail: ".livemd",
            onSelect: () => downloadNotebook("livemd"),
          },
          {
            label: "Export as a script",
            icon: Download,
            detail: ".exs",
            onSelect: () => downloadNotebook("exs"),
          },
          { label: "Copy as iex transcript", icon: ClipboardCopy, onSelect: () => void copyTranscript() },
        ]}
      >
        File
      </Menu>
      {/* No `accept`: iOS greys out files whose extension it does not know. */}
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void openFile(file).finally(() => (target.value = ""));
        }}
      />
      <DropTarget />
      <Guard>{showsLibrary && <LibraryDialog onClose={() => setShowsLibrary(false)} />}</Guard>
    </>
  );
}

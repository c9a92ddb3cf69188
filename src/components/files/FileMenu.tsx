import {
  ClipboardCopy,
  Download,
  FilePlus2,
  FileText,
  FolderOpen,
  Globe,
  Library,
  Paperclip,
} from "lucide-react";
import { useRef, useState } from "react";
import { copyAndTell } from "../../state/page/clipboard";
import { openBlankNotebook } from "../../state/session/open";
import { useSession } from "../../state/session/sessionStore";
import { notebookAsTranscript } from "../../state/editing/transcript";
import { Guard } from "../ui/Guard";
import { Menu } from "../ui/Menu";
import { lazy } from "../ui/lazy";
import { DropTarget } from "./DropTarget";
import { FilePicker } from "./FilePicker";
import { exportAs, openOffered } from "./onDemand";

const DIALOGS = {
  library: lazy(() => import("../library/LibraryDialog")),
  files: lazy(() => import("./DataFilesDialog")),
  web: lazy(() => import("./WebLinkDialog")),
};

const copyTranscript = () =>
  copyAndTell(notebookAsTranscript(), {
    done: "Copied as an iex transcript.",
    instead: "Export the notebook instead.",
  });

export function FileMenu() {
  const [shown, show] = useState<keyof typeof DIALOGS>();
  const Dialog = shown && DIALOGS[shown];
  const hasFiles = useSession(({ files }) => files.size > 0);
  const picker = useRef<HTMLInputElement>(null);
  const pick = (webkitdirectory: boolean) => Object.assign(picker.current!, { webkitdirectory }).click();
  return (
    <>
      <Menu
        icon={FileText}
        entries={[
          { label: "New notebook", icon: FilePlus2, onSelect: () => void openBlankNotebook() },
          { label: "Saved notebooks…", icon: Library, onSelect: () => show("library") },
          {
            label: "Open a file…",
            icon: FileText,
            detail: ".livemd, .exs, .zip",
            onSelect: () => pick(false),
          },
          {
            label: "Open a folder…",
            icon: FolderOpen,
            onSelect: () => pick(true),
          },
          { label: "Link to a notebook on the web…", icon: Globe, onSelect: () => show("web") },
          "separator",
          { label: "Data files…", icon: Paperclip, onSelect: () => show("files") },
          "separator",
          {
            label: "Export for Livebook",
            icon: Download,
            detail: ".livemd",
            onSelect: () => exportAs("livemd"),
          },
          {
            label: "Export as a script",
            icon: Download,
            detail: ".exs",
            onSelect: () => exportAs("exs"),
          },
          {
            label: "Export with all files",
            icon: Download,
            detail: ".zip",
            disabled: !hasFiles,
            onSelect: () => exportAs("zip"),
          },
          { label: "Copy as iex transcript", icon: ClipboardCopy, onSelect: () => void copyTranscript() },
        ]}
      >
        File
      </Menu>
      <FilePicker ref={picker} onPick={openOffered} />
      <DropTarget />
      <Guard>{Dialog && <Dialog onClose={() => show(undefined)} />}</Guard>
    </>
  );
}

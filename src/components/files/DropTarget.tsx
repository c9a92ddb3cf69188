import { useEffect, useState } from "react";
import { createPortal } from "react-dom";
import type { Offered } from "../../state/course/reading";
import { openOffered } from "./onDemand";
import "./files.css";

function offeredBy(item: DataTransferItem): Offered | [] {
  const entry = item.webkitGetAsEntry();
  return entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
}

/** Takes files and folders that are dropped anywhere on the page. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const mounted = new AbortController();
    const onFiles = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => unknown) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        // An editor under the pointer would paste the file's text.
        event.stopPropagation();
        handle(event);
      };
      addEventListener(type, listener, { capture: true, signal: mounted.signal });
    };
    onFiles("dragover", () => setOver(true));
    onFiles("dragleave", (event) => setOver(event.relatedTarget !== null));
    onFiles("drop", (event) => {
      setOver(false);
      openOffered([...event.dataTransfer!.items].flatMap(offeredBy));
    });
    return () => mounted.abort();
  }, []);
  return (
    isOver &&
    createPortal(
      <div className="drop-target">Drop a notebook, a folder, a .zip or data files</div>,
      document.body,
    )
  );
}

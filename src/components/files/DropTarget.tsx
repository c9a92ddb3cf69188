import { useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { openFile } from "../../state/session/files";
import "./files.css";

/** Opens files that are dropped anywhere on the page. Each is saved, and the last stays on screen. */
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
    onFiles("drop", async (event) => {
      setOver(false);
      for (const file of [...(event.dataTransfer?.files ?? [])]) await openFile(file);
    });
    return () => mounted.abort();
  }, []);
  return (
    isOver &&
    createPortal(<div className="drop-target">Drop a .livemd or .exs file to open it</div>, document.body)
  );
}

import { EditorView } from "@codemirror/view";
import { TextAlignStart } from "lucide-react";
import { memo } from "react";
import { Button } from "../../ui/Button";
import { formatOnDemand } from "./formatOnDemand";

/** Formats the editor in its own pane. */
export const FormatButton = memo(function FormatButton() {
  return (
    <Button
      className="on-demand format-button"
      small
      icon={TextAlignStart}
      aria-keyshortcuts="Shift+Alt+F"
      onClick={({ currentTarget }) =>
        formatOnDemand(EditorView.findFromDOM(currentTarget.closest("section")!)!)
      }
    >
      Format
    </Button>
  );
});

import {
  Ellipsis,
  Keyboard,
  Monitor,
  Moon,
  Network,
  Presentation,
  Redo2,
  RotateCcw,
  Sun,
  Undo2,
} from "lucide-react";
import { redoCellChange, undoCellChange, useNotebook } from "../../state/notebook/notebookStore";
import { useOverlays } from "../../state/page/overlays";
import { usePreferences } from "../../state/page/preferences";
import { restart } from "../../state/running/running";
import { present } from "../presenter/present";
import { Menu } from "../ui/Menu";

const themes = [
  { theme: "system", label: "System", icon: Monitor },
  { theme: "light", label: "Light", icon: Sun },
  { theme: "dark", label: "Dark", icon: Moon },
] as const;

export function MoreMenu() {
  const chosenTheme = usePreferences((state) => state.theme);
  const canUndo = useNotebook((state) => state.undoSteps.length > 0);
  const canRedo = useNotebook((state) => state.redoSteps.length > 0);
  return (
    <Menu
      icon={Ellipsis}
      label="More"
      entries={[
        { label: "Present", icon: Presentation, onSelect: present },
        { label: "Restart", icon: RotateCcw, onSelect: restart },
        {
          label: "Live processes",
          icon: Network,
          onSelect: () => useOverlays.setState({ liveProcesses: true }),
        },
        "separator",
        { label: "Undo cell change", icon: Undo2, disabled: !canUndo, onSelect: undoCellChange },
        { label: "Redo cell change", icon: Redo2, disabled: !canRedo, onSelect: redoCellChange },
        "separator",
        { heading: "Theme" },
        ...themes.map(({ theme, label, icon }) => ({
          label,
          icon,
          checked: theme === chosenTheme,
          onSelect: () => usePreferences.setState({ theme }),
        })),
        "separator",
        {
          label: "Keyboard shortcuts",
          icon: Keyboard,
          detail: "?",
          onSelect: () => useOverlays.setState({ shortcuts: true }),
        },
      ]}
    />
  );
}

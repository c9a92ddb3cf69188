import {
  ArrowDown,
  ArrowUp,
  Ellipsis,
  EyeOff,
  GitBranch,
  Link,
  ListChecks,
  Plus,
  RefreshCw,
  Trash2,
} from "lucide-react";
import { memo, useDeferredValue } from "react";
import { useShallow } from "zustand/react/shallow";
import { startAuthoring } from "../../state/exercise/authoring";
import { addCell, removeCell } from "../../state/editing/commands";
import {
  canMoveCell,
  codeCell,
  findCell,
  markdownCell,
  moveCell,
  setTeaching,
  useNotebook,
} from "../../state/notebook/notebookStore";
import { useOverlays } from "../../state/page/overlays";
import { startsSection } from "../../state/notebook/sections";
import { shareCell } from "../../state/session/share";
import { Button } from "../ui/Button";
import { Menu, type MenuEntry } from "../ui/Menu";

const FOR_TEACHERS: MenuEntry[] = ["separator", { heading: "For teachers" }];

const sectionEntries = (id: string): MenuEntry[] => [
  ...FOR_TEACHERS,
  { label: "Branching…", icon: GitBranch, onSelect: () => useOverlays.setState({ branching: id }) },
];

const codeEntries = (
  id: string,
  hasExercise: boolean,
  hasPrediction: boolean,
  isAutomatic: boolean,
): MenuEntry[] => [
  ...FOR_TEACHERS,
  {
    label: hasExercise ? "Edit the exercise" : "Make this an exercise",
    icon: ListChecks,
    onSelect: () => startAuthoring(id, "exercise"),
  },
  {
    label: hasPrediction ? "Edit the prediction" : "Ask for a prediction",
    icon: EyeOff,
    onSelect: () => startAuthoring(id, "prediction"),
  },
  {
    label: isAutomatic ? "Run only when asked" : "Run again automatically",
    icon: RefreshCw,
    onSelect: () => setTeaching(id, { reevaluates: !isAutomatic || undefined }),
  },
];

export const CellActions = memo(function CellActions({ id }: { id: string }) {
  const isPrompt = useNotebook((state) => state.prompt.id === id);
  const canMoveUp = useNotebook((state) => canMoveCell(id, -1, state));
  const canMoveDown = useNotebook((state) => canMoveCell(id, 1, state));
  const [isCode, hasExercise, hasPrediction, isAutomatic, isHeading] = useNotebook(
    useShallow((state) => {
      const cell = findCell(id, state);
      return cell?.kind === "code"
        ? [true, Boolean(cell.exercise), Boolean(cell.prediction), Boolean(cell.reevaluates), false]
        : [false, false, false, false, cell !== undefined && startsSection(cell)];
    }),
  );
  // Out of sight until the cell is used, so its code and result are drawn first.
  if (!useDeferredValue(true, false)) return null;
  if (isPrompt) {
    return (
      <div className="cell-actions on-demand">
        <Button
          small
          icon={Plus}
          aria-label="Add text above"
          onClick={() => addCell(markdownCell(), { before: id })}
        >
          Text
        </Button>
      </div>
    );
  }
  return (
    <div className="cell-actions on-demand">
      <Button
        small
        icon={Plus}
        aria-label="Add code below"
        onClick={() => addCell(codeCell(), { after: id })}
      >
        Code
      </Button>
      <Button
        small
        icon={Plus}
        aria-label="Add text below"
        onClick={() => addCell(markdownCell(), { after: id })}
      >
        Text
      </Button>
      <Button
        small
        icon={ArrowUp}
        label="Move up"
        aria-disabled={!canMoveUp}
        onClick={() => moveCell(id, -1)}
      />
      <Button
        small
        icon={ArrowDown}
        label="Move down"
        aria-disabled={!canMoveDown}
        onClick={() => moveCell(id, 1)}
      />
      <Button small icon={Trash2} label="Delete cell" onClick={() => removeCell(id)} />
      <Menu
        small
        icon={Ellipsis}
        label="More for this cell"
        entries={[
          { label: "Add code above", icon: Plus, onSelect: () => addCell(codeCell(), { before: id }) },
          { label: "Add text above", icon: Plus, onSelect: () => addCell(markdownCell(), { before: id }) },
          "separator",
          { label: "Share this cell", icon: Link, onSelect: () => shareCell(id) },
          ...(isCode ? codeEntries(id, hasExercise, hasPrediction, isAutomatic) : []),
          ...(isHeading ? sectionEntries(id) : []),
        ]}
      />
    </div>
  );
});

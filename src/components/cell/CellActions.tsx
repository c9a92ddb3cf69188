import { ArrowDown, ArrowUp, Ellipsis, EyeOff, Link, ListChecks, Plus, Trash2 } from "lucide-react";
import { memo, useDeferredValue } from "react";
import { useShallow } from "zustand/react/shallow";
import { startAuthoring } from "../../state/authoring";
import { addCell, removeCell } from "../../state/commands";
import {
  canMoveCell,
  codeCell,
  findCell,
  markdownCell,
  moveCell,
  useNotebook,
} from "../../state/notebookStore";
import { shareCell } from "../../state/share";
import { Button } from "../ui/Button";
import { Menu, type MenuEntry } from "../ui/Menu";

const teacherEntries = (id: string, hasExercise: boolean, hasPrediction: boolean): MenuEntry[] => [
  "separator",
  { heading: "For teachers" },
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
];

export const CellActions = memo(function CellActions({ id }: { id: string }) {
  const isPrompt = useNotebook((state) => state.prompt.id === id);
  const canMoveUp = useNotebook((state) => canMoveCell(id, -1, state));
  const canMoveDown = useNotebook((state) => canMoveCell(id, 1, state));
  const [isCode, hasExercise, hasPrediction] = useNotebook(
    useShallow((state) => {
      const cell = findCell(id, state);
      return cell?.kind === "code"
        ? [true, Boolean(cell.exercise), Boolean(cell.prediction)]
        : [false, false, false];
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
          ...(isCode ? teacherEntries(id, hasExercise, hasPrediction) : []),
        ]}
      />
    </div>
  );
});

import { Check, Hand, type LucideIcon, Minus, Pencil, TriangleAlert, UserX } from "lucide-react";
import { memo, useState } from "react";
import { removeLearner } from "../../../state/room/connection";
import { STANDINGS, type Standing } from "../../../state/room/tasks/progress";
import { useTasks } from "../../../state/room/tasks/roomTasks";
import { type Task, labelOf } from "../../../state/room/tasks/tasks";
import { type Row, standingIn } from "../../../state/room/teacher/roster";
import { useViewing } from "../../../state/room/teacher/viewing";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { openAnswer, openHelp } from "./opening";
import "./grid.css";

const EXERCISES_THAT_FIT = 5;

const ICONS: Record<Standing, LucideIcon> = {
  notStarted: Minus,
  trying: Pencil,
  solved: Check,
  stuck: TriangleAlert,
  help: Hand,
};

function Mark({ standing }: { standing: Standing }) {
  const Icon = ICONS[standing];
  return (
    <span className="room-mark" data-standing={standing}>
      <Icon aria-hidden />
    </span>
  );
}

function GridCell({ row, task }: { row: Row; task: string }) {
  const standing = standingIn(row, task);
  const mark = (
    <>
      <Mark standing={standing} />
      <span className="visually-hidden">{STANDINGS[standing]}</span>
    </>
  );
  const open = () => {
    if (standing === "help") openHelp(row);
    else
      openAnswer(
        row,
        useTasks.getState().find(({ key }) => key === task)!,
      );
  };
  return (
    <td title={STANDINGS[standing]}>
      {standing === "help" || row.reports.get(task)?.source !== undefined ? (
        <button type="button" aria-haspopup="dialog" onClick={open}>
          {mark}
        </button>
      ) : (
        mark
      )}
    </td>
  );
}

interface GridRowProps {
  readonly row: Row;
  readonly tasks: readonly string[];
  readonly onRemove: (row: Row) => void;
}

const GridRow = memo(
  function GridRow({ row, tasks, onRemove }: GridRowProps) {
    return (
      <tr data-away={row.online ? undefined : ""}>
        <th scope="row">
          <span className="room-who">
            <bdi className="room-name" title={row.name}>
              {row.name}
            </bdi>
            {row.help && !tasks.includes(row.help.task ?? "") && (
              <span title={STANDINGS.help} role="img" aria-label={STANDINGS.help}>
                <Mark standing="help" />
              </span>
            )}
            {!row.online && <span className="badge">away</span>}
          </span>
        </th>
        {tasks.map((task) => (
          <GridCell key={task} row={row} task={task} />
        ))}
        <td>
          <Button
            className="room-remove"
            icon={UserX}
            label={`Remove ${row.name}`}
            onClick={() => onRemove(row)}
          />
        </td>
      </tr>
    );
  },
  (a, b) => a.row === b.row && a.tasks.join() === b.tasks.join(),
);

function RemoveDialog({ row, onClose }: { row: Row; onClose: () => void }) {
  return (
    <Dialog title="Remove this learner?" onClose={onClose}>
      <p className="room-question">
        <bdi className="room-name">{row.name}</bdi> leaves the room, and their progress is deleted from it.
        They keep their own work.
      </p>
      <div className="room-buttons">
        <Button variant="outline" onClick={onClose}>
          Cancel
        </Button>
        <Button
          variant="primary"
          onClick={() => {
            removeLearner(row.id);
            onClose();
          }}
        >
          Remove
        </Button>
      </div>
    </Dialog>
  );
}

export function ProgressGrid({ roster, exercises }: { roster: readonly Row[]; exercises: readonly Task[] }) {
  const [leaving, setLeaving] = useState<Row>();
  const keys = exercises.map(({ key }) => key);
  return (
    <>
      {exercises.length === 0 ? (
        <p className="muted">Exercises show here once you open or hand out a notebook that has any.</p>
      ) : (
        <ul className="room-legend" aria-label="Legend">
          {(Object.keys(STANDINGS) as Standing[]).map((standing) => (
            <li key={standing}>
              <Mark standing={standing} /> {STANDINGS[standing]}
            </li>
          ))}
        </ul>
      )}
      <table
        className="room-grid"
        aria-label="Progress"
        data-wide={exercises.length > EXERCISES_THAT_FIT ? "" : undefined}
      >
        <thead>
          <tr>
            <th scope="col">
              <span className="room-grid-corner">
                Learner {exercises.length > 0 && <span>Exercise</span>}
              </span>
              {exercises.length > 0 && <small>solved by</small>}
            </th>
            {exercises.map((task) => (
              <th key={task.key} scope="col">
                <button
                  type="button"
                  aria-label={labelOf(task)}
                  title={`${labelOf(task)}, in cell ${task.cell}: see the answers`}
                  onClick={() => useViewing.setState({ tab: "answers", exercise: task.key })}
                >
                  {task.isEarlier ? `(${task.number})` : task.number}
                </button>
                <small>{roster.filter(({ reports }) => reports.get(task.key)?.isSolved).length}</small>
              </th>
            ))}
            <th scope="col">
              <span className="visually-hidden">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {roster.map((row) => (
            <GridRow key={row.id} row={row} tasks={keys} onRemove={setLeaving} />
          ))}
        </tbody>
      </table>
      {leaving && <RemoveDialog row={leaving} onClose={() => setLeaving(undefined)} />}
    </>
  );
}

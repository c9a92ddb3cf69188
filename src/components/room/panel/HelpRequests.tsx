import { Check, Hand } from "lucide-react";
import { markHelped } from "../../../state/room/connection";
import { type Task, labelOf } from "../../../state/room/tasks/tasks";
import type { Row } from "../../../state/room/teacher/roster";
import { Button } from "../../ui/Button";
import { Excerpt } from "./Excerpt";
import { openHelp } from "./opening";

interface HelpRequestsProps {
  readonly roster: readonly Row[];
  readonly board: readonly Task[];
  /** The button that was pressed is about to go. */
  readonly onDone: () => void;
}

/** Whoever has waited longest comes first. */
export function HelpRequests({ roster, board, onDone }: HelpRequestsProps) {
  const asking = roster.filter(({ help }) => help).sort((a, b) => a.help!.askedAt - b.help!.askedAt);
  if (asking.length === 0) return null;
  return (
    <section className="room-help" aria-label="Asking for help">
      <h3>
        <Hand aria-hidden /> Asking for help
      </h3>
      <ul>
        {asking.map((row) => {
          const { source, cell, task: key } = row.help!;
          const task = board.find((each) => each.key === key);
          return (
            <li key={row.id}>
              <span className="room-who">
                <bdi className="room-name">{row.name}</bdi>
                <span className="muted">
                  {task ? labelOf(task) : cell !== undefined && `Cell ${cell}`}
                  {!row.online && ", away"}
                </span>
              </span>
              <Button aria-label={`Open the cell of ${row.name}`} onClick={() => openHelp(row)}>
                Open
              </Button>
              <Button
                variant="outline"
                icon={Check}
                aria-label={`Done with ${row.name}`}
                onClick={() => {
                  onDone();
                  markHelped(row.id);
                }}
              >
                Done
              </Button>
              <Excerpt source={source} lines={2} />
            </li>
          );
        })}
      </ul>
    </section>
  );
}

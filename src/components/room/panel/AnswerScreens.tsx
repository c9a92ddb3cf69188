import { Presentation } from "lucide-react";
import { useTasks } from "../../../state/room/tasks/roomTasks";
import { labelOf } from "../../../state/room/tasks/tasks";
import { type OpenedWork, project, readProjected, useViewing } from "../../../state/room/teacher/viewing";
import { InlineCode } from "../../markdown/InlineCode";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { WorkView } from "./WorkView";

export function OpenedAnswer({ work }: { readonly work: OpenedWork }) {
  return (
    <Dialog
      title={work.heading}
      className="room-answer"
      onClose={() => useViewing.setState({ opened: undefined })}
    >
      {work.notes.map((note, index) => (
        <p key={index} className="room-note">
          <InlineCode text={note} />
        </p>
      ))}
      <WorkView work={work}>
        <Button variant="outline" icon={Presentation} onClick={() => project(work)}>
          Show on the projector
        </Button>
      </WorkView>
    </Dialog>
  );
}

/** An answer in large type, over the whole screen. It has neither a name nor a verdict, so the room can judge. */
export function Projector({ json }: { readonly json: string }) {
  const work = readProjected(json) ?? { source: "" };
  const task = useTasks((tasks) => tasks.find(({ key }) => key === work.task));
  const title =
    task?.kind === "exercise" ? `An answer to ${labelOf(task).toLowerCase()}` : "A cell from the room";
  return (
    <Dialog title={title} className="room-screen room-projector" onClose={() => project(undefined)}>
      <WorkView work={work} />
    </Dialog>
  );
}

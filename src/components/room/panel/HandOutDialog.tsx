import { useEffect, useState } from "react";
import { type Notebook, titleOf } from "../../../state/notebook/notebook";
import { useNotebook } from "../../../state/notebook/notebookStore";
import { showToast } from "../../../state/page/toasts";
import { handOut } from "../../../state/room/lead/handout";
import { listTasksOf } from "../../../state/room/teacher/start";
import { useViewing } from "../../../state/room/teacher/viewing";
import { type LessonEntry, fetchLesson, fetchLessonIndex } from "../../../state/session/lessons";
import { reasonOf } from "../../../state/session/open";
import { useSession } from "../../../state/session/sessionStore";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";

export function HandOutDialog({ onClose }: { readonly onClose: () => void }) {
  const notebook = useNotebook((state) => state.notebook);
  const hasFiles = useSession(({ files }) => files.size > 0);
  const [lessons, setLessons] = useState<LessonEntry[]>([]);
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    fetchLessonIndex().then(setLessons, (error) =>
      setProblem(`The lessons could not be listed. ${reasonOf(error)}`),
    );
  }, []);

  function give(given: Notebook, lesson?: string): void {
    if (!handOut(given, lesson)) return setProblem("This notebook is too large to hand out.");
    listTasksOf(given);
    useViewing.setState({ notebook: titleOf(given) });
    showToast(`“${titleOf(given)}” is handed out.`);
    onClose();
  }
  const giveLesson = (name: string) =>
    fetchLesson(name).then(
      (lesson) => give(lesson, name),
      (error) => setProblem(`The lesson could not be loaded. ${reasonOf(error)}`),
    );

  return (
    <Dialog title="Hand out" onClose={onClose}>
      <div className="room-handout">
        <p className="muted">Everyone gets a copy of their own, latecomers too. Their other work stays.</p>
        {problem && <p role="alert">{problem}</p>}
        <h3>This notebook</h3>
        <Button variant="outline" onClick={() => give(notebook)}>
          {titleOf(notebook)}
        </Button>
        {hasFiles && <p className="muted">It goes without its data files.</p>}
        <h3>A lesson</h3>
        {lessons.map(({ name, title }) => (
          <Button key={name} variant="outline" onClick={() => void giveLesson(name)}>
            {title}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}

import { Check } from "lucide-react";
import { useEffect, useState } from "react";
import { wasSolved } from "../../state/exercise/progress";
import { retrying } from "../../state/loading/retrying";
import { fetchLesson, fetchLessonIndex, type LessonEntry } from "../../state/session/lessons";
import { lessonFragment } from "../../state/session/address";
import { useSession } from "../../state/session/sessionStore";
import { Dialog } from "../ui/Dialog";
import { InlineCode } from "../markdown/InlineCode";
import "./lessons.css";

export default function LessonsDialog({ onClose }: { readonly onClose: () => void }) {
  const [lessons, setLessons] = useState<LessonEntry[] | Error>([]);
  useEffect(() => {
    const open = new AbortController();
    retrying(fetchLessonIndex, open.signal).then(setLessons, setLessons);
    return () => open.abort();
  }, []);
  return (
    <Dialog title="Lessons" onClose={onClose} wide>
      {lessons instanceof Error ? (
        <p role="alert">The list of lessons could not be loaded. {lessons.message}</p>
      ) : (
        <ol className="lessons">
          {lessons.map((lesson, index) => (
            <Lesson key={lesson.name} {...lesson} number={index + 1} onOpen={onClose} />
          ))}
        </ol>
      )}
    </Dialog>
  );
}

async function progressIn(name: string): Promise<{ solved: number; total: number }> {
  const { cells } = await fetchLesson(name);
  const exercises = cells.flatMap((cell) => (cell.kind === "code" && cell.exercise) || []);
  return { solved: exercises.filter((exercise) => wasSolved(exercise)).length, total: exercises.length };
}

function Lesson({
  name,
  title,
  summary,
  number,
  onOpen,
}: LessonEntry & { number: number; onOpen: () => void }) {
  const [{ solved, total }, setProgress] = useState({ solved: 0, total: 0 });
  const isCurrent = useSession((state) => state.lesson === name);
  // A lesson that cannot be fetched says why when it is opened.
  useEffect(() => void progressIn(name).then(setProgress, () => {}), [name]);
  const isDone = total > 0 && solved === total;
  return (
    <li>
      <a href={lessonFragment(name)} aria-current={isCurrent ? "page" : undefined} onClick={onOpen}>
        <span className={isDone ? "lesson-number lesson-done" : "lesson-number"} aria-hidden>
          {isDone ? <Check /> : number}
        </span>
        <strong>{title}</strong>
        <span className="lesson-progress muted">{total > 0 && `${solved} of ${total} solved`}</span>
        <span className="lesson-summary muted">
          <InlineCode text={summary} />
        </span>
      </a>
    </li>
  );
}

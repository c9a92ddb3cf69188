import { type Task, notAvailable } from "../../runtime";
import { Atom, EMPTY, NIL, type Term, isBinary, keywordGet, textOf } from "../../term";
import { type LogEvent, type LogThreshold, formatLog, logging, severity } from "../io/logging";
import { borrowing } from "./borrowing";

function formatterFor(options: Term): (event: LogEvent) => string {
  const format = keywordGet(options, "format");
  if ((keywordGet(options, "metadata") ?? EMPTY) !== EMPTY) throw notAvailable("capturing a log's :metadata");
  if (format === undefined) return formatLog;
  if (!isBinary(format) || /\$(?!level|message|metadata)[a-z]/.test(format))
    throw notAvailable("a log format with more than $level and $message");
  return ({ level, text }) =>
    textOf(format).replace(/\$(level|message|metadata)/g, (_, part) =>
      part === "level" ? level : part === "message" ? text : "",
    );
}

/** Runs the task, and keeps what any process logs meanwhile. */
export function* capturingLog(options: Term, task: Task): Task<{ value: Term; text: string }> {
  const level = keywordGet(options, "level");
  const least = severity(
    level instanceof Atom && level !== NIL
      ? (level.name.replace(/^warn$/, "warning") as LogThreshold)
      : "all",
  );
  const format = formatterFor(options);
  let text = "";
  const capture = (event: LogEvent): void => {
    if (severity(event.level) >= least) text += format(event);
  };
  const { captures } = logging();
  captures.add(capture);
  const value = yield* borrowing(task, () => captures.delete(capture));
  return { value, text };
}

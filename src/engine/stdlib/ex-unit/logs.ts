import { type Task, notAvailable } from "../../runtime";
import { Atom, type Binary, NIL, type Term, type TermMap, keywordGet, rawBinary, tagged } from "../../term";
import { type LogEvent, type LogThreshold, logging, severity } from "../io/logging";
import { FORMATTER, formatEvent, formatterFrom } from "../otp/logger/format";
import { withCleanup } from "./cleanup";

function formatterIn(options: Term): TermMap {
  const given = keywordGet(options, "formatter");
  if (given === undefined) return formatterFrom(options);
  const [formatter] = tagged(given, FORMATTER, 2) ?? [];
  if (!formatter) throw notAvailable("a log formatter other than Logger.Formatter");
  return formatter as TermMap;
}

/** Runs the task, and keeps what any process logs meanwhile. */
export function* capturingLog(options: Term, task: Task): Task<{ value: Term; text: Binary }> {
  const level = keywordGet(options, "level");
  const least = severity(
    level instanceof Atom && level !== NIL
      ? (level.name.replace(/^warn$/, "warning") as LogThreshold)
      : "all",
  );
  const formatter = formatterIn(options);
  const events: LogEvent[] = [];
  const capture = (event: LogEvent): void => {
    if (severity(event.level) >= least) events.push(event);
  };
  const { captures } = logging();
  captures.add(capture);
  const value = yield* withCleanup(task, () => captures.delete(capture));
  let text = "";
  for (const event of events) text += yield* formatEvent(event, formatter);
  return { value, text: rawBinary(text) };
}

import type { Snapshot } from "../../expand";
import { Process, isCellProcess } from "../../runtime";
import { type Term, alias, field, structName } from "../../term";
import { briefly } from "./printing";

/** The variables that hold pids. */
export type Variables = ReadonlyMap<Process, string>;

/** The title of the stand-in that looks at processes and kills them for the page. */
export const PANEL = alias("Playground.Observer");

const SAYS_NOTHING = /^(pid\d*|_.*)$/;

const processIn = (value: Term): Term | undefined =>
  structName(value) === alias("Task") ? field(value, "pid") : value;

/** A process goes by the first variable that was bound to it. */
export function variablesIn(snapshots: Iterable<Snapshot>): Variables {
  const variables = new Map<Process, string>();
  for (const { values } of snapshots)
    for (const [{ name }, value] of values) {
      const held = processIn(value);
      if (held instanceof Process && !variables.has(held) && !SAYS_NOTHING.test(name.name))
        variables.set(held, name.name);
    }
  return variables;
}

export function processName(subject: Process, variables?: Variables): string {
  const { name, title } = subject;
  if (isCellProcess(subject)) return "cell";
  if (name) return briefly(name);
  return variables?.get(subject) ?? (title === undefined ? "process" : briefly(title));
}

/** Numbers those that would have the same name. */
export function distinctNames(processes: Iterable<Process>, variables?: Variables): Map<Process, string> {
  const namesakes = new Map<string, Process[]>();
  for (const each of processes) {
    const name = processName(each, variables);
    if (!namesakes.get(name)?.push(each)) namesakes.set(name, [each]);
  }
  return new Map(
    [...namesakes].flatMap(([name, group]) =>
      group
        .sort((left, right) => left.id - right.id)
        .map((each, index) => [each, group.length > 1 ? `${name} ${index + 1}` : name] as const),
    ),
  );
}

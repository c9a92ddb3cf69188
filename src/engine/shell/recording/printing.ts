// Values as text. Users' `Inspect` implementations run in a process of their own, whose output goes nowhere.

import { inspect, show } from "../../print";
import { type Task, awaitPromise, currentProcess, currentWorld } from "../../runtime";
import { EMPTY, Fun, TRUE, type Term, aliasName, atom, keyword } from "../../term";
import { aside } from "../aside";

const PATIENCE_MS = 1000;
const BRIEF_LENGTH = 60;

/** `undefined` if the task, which runs users' code, fails or takes too long. */
export function* apart<Value>(task: Task<Value>): Task<Value | undefined> {
  const world = currentWorld();
  function* inTime(): Task<Value> {
    const process = currentProcess();
    const cancel = world.timers.after(PATIENCE_MS, () => process.terminate(atom("killed")));
    process.watchers.set(cancel, cancel);
    return yield* task;
  }
  return yield* awaitPromise(aside(world, inTime()).catch(() => undefined));
}

export class Printer {
  private runsUsersCode = [...currentWorld().linker.userModules.keys()].some((name) =>
    aliasName(name)?.startsWith("Inspect."),
  );
  private hasGivenUp = false;

  *line(value: Term, options: Term = EMPTY): Task<string> {
    if (!this.runsUsersCode || typeof value !== "object") return yield* inspect(value, options);
    const text = this.hasGivenUp ? undefined : yield* apart(inspect(value, options));
    this.hasGivenUp = text === undefined;
    return text ?? show(value);
  }

  lines(value: Term): Task<string> {
    return this.line(value, keyword({ pretty: TRUE }));
  }

  *brief(value: Term): Task<string> {
    if (value instanceof Fun && value.origin.type === "local") return "#Function<…>";
    const text = [...(yield* this.line(value, keyword({ limit: 20, printable_limit: BRIEF_LENGTH })))];
    return text.length > BRIEF_LENGTH ? `${text.slice(0, BRIEF_LENGTH - 1).join("")}…` : text.join("");
  }
}

// The `error_info` of a stack trace's first entry names a module that can explain the error.

import {
  Atom,
  EMPTY,
  type Term,
  TermMap,
  alias,
  atom,
  binary,
  field,
  isBinary,
  keywordGet,
  listItems,
  structName,
  textOf,
} from "../term";
import { callRemote } from "./call";
import { WRONG_ARGUMENTS, argumentProblem } from "./errors";
import { findModule } from "./loading";
import type { Task } from "./machine";
import { keyOf } from "./module";
import { Raised } from "./raised";
import { finish } from "./stack";
import { topEntry } from "./stacktrace";

/** What that module says of the reason: by argument, and in general. */
function explanationOf(reason: Term, stacktrace: Term): TermMap | undefined {
  const [failed, , , location = EMPTY] = topEntry(stacktrace);
  const info = keywordGet(location, "error_info");
  if (!(info instanceof TermMap)) return undefined;
  const [module, name] = [field(info, "module") ?? failed, field(info, "function") ?? atom("format_error")];
  if (!(
    module instanceof Atom &&
    name instanceof Atom &&
    findModule(module)?.functions.has(keyOf(name.name, 2))
  ))
    return undefined;
  try {
    const explanation = finish(
      (function* (): Task {
        return yield callRemote(module, name, reason, stacktrace);
      })(),
    );
    return explanation instanceof TermMap ? explanation : undefined;
  } catch (error) {
    if (error instanceof Raised && !error.details.fatal) return undefined;
    throw error;
  }
}

const textIn = (term: Term): string =>
  isBinary(term)
    ? textOf(term)
    : (listItems(term) ?? [])
        .map((item) => (typeof item === "number" ? String.fromCodePoint(item) : ""))
        .join("");

const HEADINGS = new Map([
  [alias("ArgumentError"), WRONG_ARGUMENTS],
  [alias("SystemLimitError"), "a system limit has been reached due to errors at the given arguments"],
]);

/** The exception for an Erlang reason, with that explanation in its message. */
export function withErrorInfo(plain: TermMap, reason: Term, stacktrace: Term): TermMap {
  const heading = HEADINGS.get(structName(plain)!);
  const explanation = (heading || plain.has(atom("original"))) && explanationOf(reason, stacktrace);
  if (!explanation) return plain;
  const problems = explanation
    .entries()
    .map(([key, value]) => (typeof key === "number" ? argumentProblem(key, textIn(value)) : ""))
    .join("");
  const general = field(explanation, "general");
  const details = problems ? `:\n\n${problems}` : general !== undefined && `: ${textIn(general)}`;
  if (!details) return plain;
  if (!heading) return plain.put(atom("reason"), binary(details));
  return plain.put(
    atom("message"),
    binary((textIn(field(explanation, "reason") ?? EMPTY) || heading) + details),
  );
}

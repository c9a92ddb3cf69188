import { type Task, callRemote } from "../../runtime";
import { Atom, type Binary, NIL, type Term, textOf } from "../../term";

/** A value as interpolation would write it. */
export function* interpolated(term: Term): Task<string> {
  if (term instanceof Atom) return term === NIL ? "" : term.name;
  if (typeof term === "number") return String(term);
  return textOf(
    typeof term === "string" ? term : ((yield callRemote("String.Chars", "to_string", term)) as Binary),
  );
}

/** Indents each line that is not empty. */
export const indent = (text: string, columns = 4): string => text.replace(/^(?=.)/gm, " ".repeat(columns));

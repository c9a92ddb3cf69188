import { show } from "../../../print";
import { argumentError } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Term, TermMap, atom, keywordGet } from "../../../term";

/** Options come in a keyword list or in a map. */
export const optionOf = (options: Term, key: string): Term | undefined =>
  options instanceof TermMap ? options.get(atom(key)) : keywordGet(options, key);

/** An option that is one of these atoms, the first if it is not given. */
export function choiceOf<const Name extends string>(options: Term, key: string, ...names: Name[]): Name {
  const given = optionOf(options, key);
  const chosen = given === undefined ? names[0] : is.oneOf(...names).accept(given);
  if (chosen) return chosen;
  throw argumentError(
    `invalid value for Jason's option :${key}: ${show(given!)}\nIt takes ${names.map((name) => `:${name}`).join(", ")}.`,
  );
}

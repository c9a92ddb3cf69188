import { openModules } from "../../../expand";
import { show } from "../../../print";
import { type Task, argumentError, loadModule } from "../../../runtime";
import { type Atom, NIL, type Term, keywordGet, list, listItems } from "../../../term";

/** The fields that a derived encoder writes, by its options `:only` and `:except`. */
export function* derivedFields(
  protocol: string,
  module: Atom,
  options: Term,
  complaint: (option: string, unknown: string, all: string) => string,
): Task<Term[]> {
  const info = (openModules().get(module) ?? (yield* loadModule(module)))?.struct;
  if (!info) throw argumentError(`cannot derive ${protocol} for ${show(module)}, which has no struct`);
  const all: readonly Term[] = info.fields;
  const named = (option: string): Term[] | undefined => {
    const keys = listItems(keywordGet(options, option) ?? NIL);
    const unknown = keys?.filter((key) => !all.includes(key)) ?? [];
    if (unknown.length === 0) return keys;
    throw argumentError(complaint(option, show(list(unknown)), show(list(all))));
  };
  return named("only") ?? all.filter((key) => !named("except")?.includes(key));
}

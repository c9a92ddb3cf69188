import { perWorld } from "../../runtime";
import { EMPTY, OK, type Term, TermMap, alias, atom, atomMap, tuple } from "../../term";

/** Each application's environment. */
export const configuration = perWorld(
  () =>
    new Map<Term, TermMap>([
      [atom("elixir"), atomMap({ dbg_callback: tuple(alias("Macro"), atom("dbg"), EMPTY) })],
    ]),
);

export const environmentOf = (application: Term): TermMap =>
  configuration().get(application) ?? TermMap.empty;

export function configure(application: Term, key: Term, value: Term): Term {
  configuration().set(application, environmentOf(application).put(key, value));
  return OK;
}

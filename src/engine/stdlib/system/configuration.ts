import { perWorld } from "../../runtime";
import { type Term, TermMap } from "../../term";

/** Each application's environment. */
export const configuration = perWorld(() => new Map<Term, TermMap>());

export const environmentOf = (application: Term): TermMap =>
  configuration().get(application) ?? TermMap.empty;

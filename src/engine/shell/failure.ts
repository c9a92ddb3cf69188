// An error as a cell's failure: what went wrong, and where.

import { atomLiteral, remoteName } from "../print";
import { type Raised, type Site, type Task, sitesOf, toRaised } from "../runtime";
import { describeFailure } from "../stdlib/exceptions";
import type { Failure, TraceEntry } from "./protocol";

function labelOf({ module, function: within, closure, macro }: Site): string {
  if (macro)
    return `expanding macro: ${atomLiteral(macro.module.name)}.${remoteName(macro.name)}/${macro.arity}`;
  const owner = module && atomLiteral(module.name);
  const named =
    owner && (within ? `${owner}.${remoteName(within.name)}/${within.arity}` : `the body of ${owner}`);
  return [closure && `anonymous fn/${closure.arity}`, named]
    .flatMap((part) => (part ? [`in ${part}`] : []))
    .join(" ");
}

const entryOf = (site: Site): TraceEntry => ({
  label: labelOf(site),
  place: site.place,
  file: site.file,
  line: site.line,
});

function* failureOf(error: Raised): Task<Failure> {
  const description = yield* describeFailure(error);
  const sites = sitesOf(error);
  const place = sites.find((site) => site.place)?.place;
  const [first, ...others] = error.details.diagnostics ?? [];
  // What was waiting for the compiler says nothing about an error in a cell's own code.
  const trace = first?.site?.place ? undefined : sites.map(entryOf);
  const more = others.map(({ message, site }) => ({
    message,
    place: site?.place,
    trace: site && [entryOf(site)],
  }));
  return { ...description, place, trace, more, limit: error.details.limit };
}

/** Wording an error runs users' code, which can fail in its turn. */
export function* describeSafely(error: Raised): Task<Failure> {
  try {
    return yield* failureOf(error);
  } catch (thrown) {
    return yield* failureOf(toRaised(thrown));
  }
}

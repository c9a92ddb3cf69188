import { similarity } from "../print/similarity";

const CLOSE_ENOUGH = 0.8;

/** A sentence that offers the closest candidate, if one is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const scored = Array.from(candidates, (candidate) => ({ candidate, score: similarity(name, candidate.replace(/\/\d+$/, "")) }));
  const close = scored.filter(({ score }) => score >= CLOSE_ENOUGH).sort((left, right) => right.score - left.score);
  return close.length ? `Did you mean ${close.slice(0, 3).map(({ candidate }) => candidate).join(" or ")}?` : undefined;
}

import type { Expr } from "../../compile";

/** The patterns directly inside a pattern. */
export function partsOf(pattern: Expr): readonly Expr[] {
  switch (pattern.kind) {
    case "tuple":
      return pattern.items;
    case "list":
      return [...pattern.items, pattern.tail];
    case "map":
      return pattern.pairs.flat();
    case "match":
      return [pattern.pattern, pattern.value];
    case "bitstring":
      return pattern.segments.map(({ value }) => value);
    default:
      return [];
  }
}

/** A pattern with all the patterns inside it that `parts` leads to. */
export function allParts(pattern: Expr, parts = partsOf): Expr[] {
  const found = [pattern];
  for (const next of found) for (const part of parts(next)) found.push(part);
  return found;
}

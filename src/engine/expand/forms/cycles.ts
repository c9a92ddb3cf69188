// Patterns whose variables are defined by each other, as in `{a = b, b = {a}}`.

import type { Expr, Slot } from "../../compile";
import { toCode } from "../../print";
import type { Term } from "../../term";
import { type Binding, type Env, siteOf } from "../env/env";
import { compileError, tolerate } from "../messages/diagnostics";
import { allParts, partsOf } from "./pattern-parts";

/** The variables on one side of `=`, each with the places where it stands there. */
type Side = Map<Slot, string>;

/** The sides of `a = b = c`. */
type Equation = readonly Side[];

const operandsOf = (pattern: Expr): Expr[] =>
  allParts(pattern, (part) => (part.kind === "match" ? partsOf(part) : [])).filter(
    ({ kind }) => kind !== "match",
  );

function sideOf(pattern: Expr): Side {
  const side: Side = new Map();
  const places: [Expr, string][] = [[pattern, ""]];
  for (const [part, path] of places) {
    if (part.kind === "bind") side.set(part.slot, `${side.get(part.slot) ?? ""}${path};`);
    for (const [index, inner] of partsOf(part).entries())
      places.push([inner, part.kind === "match" ? path : `${path}/${part.kind}${index}`]);
  }
  return side;
}

const equationsIn = (patterns: readonly Expr[]): Equation[] =>
  patterns
    .flatMap((pattern) =>
      allParts(pattern, (part) => (part.kind === "match" ? operandsOf(part) : partsOf(part))),
    )
    .filter(({ kind }) => kind === "match")
    .map((match) => operandsOf(match).map(sideOf));

/** Whether `from` depends on `to`, through equations that are each crossed once. */
function dependsOn(from: Slot, to: Slot, equations: readonly Equation[]): boolean {
  return equations.some((sides) => {
    const own = sides.find((side) => side.has(from));
    const across = own ? sides.filter((side) => side !== own).flatMap((side) => [...side.keys()]) : [];
    const others = equations.filter((other) => other !== sides);
    return across.some(
      (slot) => (slot === to && slot !== from) || (slot !== from && dependsOn(slot, to, others)),
    );
  });
}

/** `repeated` are the variables that occur more than once, without one of which there is no cycle. */
export function checkCycles(
  patterns: readonly Expr[],
  repeated: ReadonlySet<Binding>,
  written: readonly Term[],
  node: Term,
  env: Env,
): void {
  const equations = equationsIn(patterns);
  const headline = "cyclic variable definition in patterns";
  for (const variable of repeated) {
    const places = equations.map((sides) => sides.flatMap((side) => side.get(variable) ?? []));
    if (places.some((paths) => new Set(paths).size > 1) || dependsOn(variable, variable, equations))
      throw compileError(
        env,
        node,
        `${headline}:\n\n${written.map((each) => toCode(each)).join(", ")}\n\nHere ${variable.name.name} is defined through itself. Use different names, and compare them in a guard.`,
      );
    // As in `{x} = {x}`, which asks nothing of the value.
    if (places.some((paths) => paths.length > 1)) tolerate(headline, siteOf(env, node));
  }
}

// Which variables a function must save at each call that may pause.
//
// They are found in the statements' text, by one rule: a word of `v` and digits is a variable, and every variable
// that outlives its statement is such a word. `Body` alone makes these names. No name in `support.ts` and no property
// has that form, and users' text stays in the table of constants. `test/compile/variables.test.ts` holds the rule.

import type { CallStatement, FunctionSource, Statement } from "./statements";

export interface PausePoint {
  readonly number: number;
  readonly inTry: boolean;
  readonly live: string[];
}

/** The numbers of the first and the last pause point that a variable must outlive. */
interface Lifetime {
  readonly first: number;
  last: number;
}

export const VARIABLES = /\bv\d+\b/g;

/**
 * A list of a thousand calls would save half a million variables in all. Past `MOST_SAVED`, those that live
 * long are spilled into one array, which is saved in their place.
 */
export const SPILL = "spill";
const MOST_SAVED = 10_000;
const LONG_LIFE = 8;

/** `spilled` gives the text that stands for each spilled variable. */
export function findPausePoints(source: FunctionSource): {
  points: Map<CallStatement, PausePoint>;
  spilled: Map<string, string>;
} {
  const { points, lifetimes } = findLifetimes(source);
  const lengthOf = ({ first, last }: Lifetime): number => last - first + 1;
  const spilled = new Map<string, string>();
  let saved = 0;
  for (const lifetime of lifetimes.values()) saved += lengthOf(lifetime);
  if (saved > MOST_SAVED) {
    for (const local of source.locals) {
      if (!lifetimes.has(local) || lengthOf(lifetimes.get(local)!) < LONG_LIFE) continue;
      spilled.set(local, `${SPILL}[${spilled.size}]`);
      lifetimes.delete(local);
    }
    if (spilled.size > 0) lifetimes.set(SPILL, { first: 1, last: points.size });
  }
  const inOrder = [...points.values()];
  for (const [name, { first, last }] of lifetimes)
    for (let number = first; number <= last; number++) inOrder[number - 1].live.push(name);
  return { points, spilled };
}

/** Control only moves forward in the text, so a variable is live between its first and last mention. */
function findLifetimes({ parameters, captured, body }: FunctionSource) {
  const points = new Map<CallStatement, PausePoint>();
  const lifetimes = new Map<string, Lifetime>(
    [...parameters, ...captured].map((name) => [name, { first: 1, last: 0 }]),
  );
  const note = (text: string): void => {
    for (const name of text.match(VARIABLES) ?? []) {
      const known = lifetimes.get(name);
      if (known) known.last = points.size;
      else lifetimes.set(name, { first: points.size + 1, last: points.size });
    }
  };
  const visit = (statements: readonly Statement[], inTry: boolean): void => {
    for (const statement of statements) {
      if (typeof statement === "string") note(statement);
      else if (statement.kind === "again") note([...statement.args, ...captured].join());
      else if (statement.kind === "call") {
        note(statement.text);
        points.set(statement, { number: points.size + 1, inTry, live: [] });
        note(statement.target);
      } else {
        if (statement.kind === "if") note(statement.test);
        visit(statement.body, inTry || statement.kind === "try");
        if (statement.kind === "try") note(statement.handler);
      }
    }
  };
  visit(body, false);
  return { points, lifetimes };
}

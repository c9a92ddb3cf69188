// Which variables a function must save at each call that may pause.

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

export const VARIABLES = /\bv\d+/g;

/**
 * A list of a thousand calls would save half a million variables in all. Past `MOST_SAVED`, those that live
 * long are items of one array, the shelf, which is saved in their place.
 */
export const SHELF = "shelf";
const MOST_SAVED = 10_000;
const LONG_LIFE = 8;

/** `shelved` gives the text that stands for each variable on the shelf. */
export function findPausePoints(source: FunctionSource): {
  points: Map<CallStatement, PausePoint>;
  shelved: Map<string, string>;
} {
  const { points, lifetimes } = findLifetimes(source);
  const lengthOf = ({ first, last }: Lifetime): number => last - first + 1;
  const shelved = new Map<string, string>();
  let saved = 0;
  for (const lifetime of lifetimes.values()) saved += lengthOf(lifetime);
  if (saved > MOST_SAVED) {
    for (const local of source.locals) {
      if (!lifetimes.has(local) || lengthOf(lifetimes.get(local)!) < LONG_LIFE) continue;
      shelved.set(local, `${SHELF}[${shelved.size}]`);
      lifetimes.delete(local);
    }
    if (shelved.size > 0) lifetimes.set(SHELF, { first: 1, last: points.size });
  }
  const inOrder = [...points.values()];
  for (const [name, { first, last }] of lifetimes)
    for (let number = first; number <= last; number++) inOrder[number - 1].live.push(name);
  return { points, shelved };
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
      else if (statement.kind === "again") note(statement.args.join());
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

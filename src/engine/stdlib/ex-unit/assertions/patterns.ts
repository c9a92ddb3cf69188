// What the assertions that take a pattern share.

import { type Env, expandFully } from "../../../expand";
import { inspect } from "../../../print";
import type { Task } from "../../../runtime";
import { argsOf, asVariable, replaceNodes } from "../../../syntax";
import { type Atom, EMPTY, TRUE, type Term, Tuple, keywordPut, list, listItems, tuple } from "../../../term";
import { asData, quote } from "./declare";

function findAll(root: Term, isWanted: (node: Term) => unknown): Term[] {
  const found: Term[] = [];
  replaceNodes(root, (node) => void (isWanted(node) && found.push(node)));
  return found;
}

export const variableNames = (root: Term): Set<Atom> =>
  new Set(findAll(root, asVariable).map((node) => asVariable(node)!.name));

/** The same code, with no warning for its unused variables: all, or those of these names. */
export const quietly = (code: Term, names?: ReadonlySet<Atom>): Term =>
  replaceNodes(code, (node) => {
    const found = asVariable(node);
    if (!found || (names && !names.has(found.name))) return undefined;
    return tuple(found.name, keywordPut(found.meta, "generated", TRUE), found.context);
  });

/** Code for the pattern as a failure shows it, which is with the values of attributes. */
export function* shownPattern(pattern: Term, env: Env): Task {
  const values = new Map<Term, Term>();
  for (const node of env.function ? findAll(pattern, (node) => argsOf(node, "@", 1)) : [])
    values.set(node, yield* expandFully(node, env));
  return asData(replaceNodes(pattern, (node) => values.get(node)));
}

/** Code for the pattern's pinned variables, as a list of `{{name, context}, value}`. */
export function pinsOf(pattern: Term): Term {
  const pinned = findAll(pattern, (node) => argsOf(node, "^", 1)).map((node) => argsOf(node, "^", 1)![0]);
  const pins = new Map<Atom, Term>();
  for (const node of pinned) {
    const found = asVariable(node);
    if (found) pins.set(found.name, tuple(tuple(found.name, found.context), node));
  }
  return list([...pins].sort(([a], [b]) => (a.name < b.name ? -1 : 1)).map(([, pin]) => pin));
}

/** The lines of a failure's message that give the pins' values. */
export function* pinnedNote(pins: Term): Task<string> {
  let note = pins === EMPTY ? "" : "\nThe following variables were pinned:";
  for (const pin of listItems(pins) as Tuple[]) {
    const [variable, value] = pin.items as [Tuple, Term];
    note += `\n  ${(variable.items[0] as Atom).name} = ${yield* inspect(value)}`;
  }
  return note;
}

/** Code that fails with `message` because the variable `right` does, or does not, fit the pattern. */
export function* matchFailure(message: Term, pattern: Term, code: Term, env: Env): Task {
  return quote`ExUnit.Assertions.__mismatch__(${message}, ${yield* shownPattern(pattern, env)}, right, ${pinsOf(pattern)}, ${asData(code)})`;
}

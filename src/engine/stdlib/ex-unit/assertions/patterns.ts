// What the assertions that take a pattern share.

import { type Env, expandFully } from "../../../expand";
import { inspect } from "../../../print";
import { type Task, nested } from "../../../runtime";
import {
  argsOf,
  asCall,
  asVariable,
  callNode,
  metaOf,
  replaceNodes,
  subterms,
  withMeta,
  withSubterms,
} from "../../../syntax";
import {
  Atom,
  EMPTY,
  NIL,
  keywordGet,
  TRUE,
  type Term,
  Tuple,
  keywordPut,
  list,
  listItems,
  tuple,
} from "../../../term";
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
    if (argsOf(node, "quote"))
      return replaceNodes(node, (inner) => (argsOf(inner, "unquote", 1) ? quietly(inner, names) : undefined));
    const found = asVariable(node);
    if (!found || (names && !names.has(found.name))) return undefined;
    return tuple(found.name, keywordPut(found.meta, "generated", TRUE), found.context);
  });

/** What is no pattern, or no code at all, inside these forms. */
function isLeftAlone(node: Term, env: Env): boolean {
  return Boolean(argsOf(node, "quote") ?? argsOf(node, "^", 1) ?? (!env.function && argsOf(node, "@", 1)));
}

function* expandParts(node: Term, env: Env): Task {
  if (isLeftAlone(node, env)) return node;
  const call = asCall(node);
  const expanded = yield* expandFully(node, env);
  if (expanded !== node) {
    const result = yield* nested(expandParts(expanded, env));
    if (!asCall(result) || !call || argsOf(node, "@", 1)) return result;
    return withMeta(result, keywordPut(metaOf(result), "original", node));
  }
  if (!call) {
    const parts = asVariable(node) ? undefined : subterms(node);
    if (!parts) return node;
    const done = [];
    for (const part of parts) done.push(yield* nested(expandParts(part, env)));
    return withSubterms(node, parts, done);
  }
  const args = [];
  for (const [index, part] of call.args.entries()) {
    const form = index === 1 && call.head instanceof Atom ? call.head.name : "";
    args.push(
      form === "::"
        ? part
        : yield* nested(expandParts(part, form === "when" ? { ...env, context: "guard" } : env)),
    );
  }
  return callNode(call.head, args, call.meta);
}

/** The pattern with its macros expanded. Each expansion that is a call keeps what was written, as `:original`. */
export const expandPattern = (pattern: Term, env: Env): Task =>
  expandParts(pattern, { ...env, context: "match" });

/** Code for the variables that the pattern pins, but for a macro's own, as a list of `{{name, nil}, value}`. */
export function pinsOf(pattern: Term, env: Env): Term {
  const pinned = findAll(pattern, (node) => argsOf(node, "^", 1)).map((node) => argsOf(node, "^", 1)![0]);
  const pins = new Map<Atom, Term>();
  for (const node of pinned) {
    const found = asVariable(node);
    const key = found?.context === NIL && !keywordGet(found.meta, "counter") && tuple(found.name, NIL);
    if (key && env.variables.has(key)) pins.set(found.name, tuple(key, node));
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
export const matchFailure = (message: Term, pattern: Term, code: Term, env: Env): Term =>
  quote`ExUnit.Assertions.__mismatch__(${message}, ${asData(pattern)}, right, ${pinsOf(pattern, env)}, ${asData(code)})`;

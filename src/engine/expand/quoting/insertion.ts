// Putting the values of `unquote` and `unquote_splicing` into a tree.

import { show } from "../../print";
import { argumentError } from "../../runtime";
import { argsOf, asCall, asVariable, callNode } from "../../syntax";
import {
  Atom,
  Bitstring,
  Cons,
  EMPTY,
  Handle,
  Reference,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  isAlias,
  isList,
  keywordPut,
  listItems,
} from "../../term";

/** Elixir looks into pairs, and at the items of the outermost list. It trusts what lies in any other list. */
function looksLikeCode(value: Term): boolean {
  let pending: Term = EMPTY;
  for (;;) {
    if (value instanceof Tuple) {
      const { items } = value;
      if (items.length === 2) pending = new Cons(items[0], new Cons(items[1], pending));
      else if (items.length !== 3 || !isList(items[1])) return false;
      else if (isList(items[2])) pending = new Cons(items[0], pending);
      else if (!asVariable(value)) return false;
    } else if (value instanceof TermMap || value instanceof Bitstring) return false;
    else if (value instanceof Reference && !(value instanceof Handle)) return false;
    if (!(pending instanceof Cons)) return true;
    ({ head: value, tail: pending } = pending);
  }
}

export function isCode(value: Term): boolean {
  if (!(value instanceof Cons)) return looksLikeCode(value);
  let rest: Term = value;
  while (rest instanceof Cons && looksLikeCode(rest.head)) rest = rest.tail;
  return rest === EMPTY;
}

export function checkedCode(value: Term): Term {
  if (isCode(value)) return value;
  throw argumentError(
    `tried to unquote invalid AST: ${show(value)}\nThis is a value, and not code for one. Macro.escape/1 makes the code.`,
  );
}

export function checkedSplice(value: Term): Term {
  if (isList(value) && isCode(value)) return value;
  throw argumentError(`expected a list with quoted expressions in unquote_splicing/1, got: ${show(value)}`);
}

/** The `| tail` after spliced items. It joins whatever came last, and a list is simply more items. */
export function withTail(items: readonly Term[], tail: Term): Term[] {
  const more = listItems(tail);
  if (more) return [...items, ...more];
  if (items.length > 0) return [...items.slice(0, -1), callNode("|", [items.at(-1)!, tail])];
  throw argumentError(
    "unquote_splicing/1 failed because it attempted to splice an empty list before tail position\nA | needs an item on its left.",
  );
}

/** `receiver.unquote(name)`, or with `args`, `receiver.unquote(name)(args)`. */
export function joinDot(receiver: Term, name: Term, args: readonly Term[] | undefined, meta: Term): Term {
  const remote = (fun: Term, args: readonly Term[] | undefined): Term =>
    callNode(
      callNode(".", [receiver, fun], meta),
      args ?? [],
      args ? meta : keywordPut(meta, "no_parens", TRUE),
    );
  const aliases = name instanceof Atom && isAlias(name) ? [name] : argsOf(name, "__aliases__");
  if (!args && aliases) return callNode("__aliases__", [receiver, ...aliases], meta);
  if (name instanceof Atom) return remote(name, args);
  const [variable, call] = [asVariable(name), asCall(name)];
  if (variable) return remote(variable.name, args);
  if (!args && call?.head instanceof Atom) return remote(call.head, call.args);
  const expected = args
    ? "with args to return an atom or a quoted call"
    : "to return an atom, an alias or a quoted call";
  throw argumentError(`expected unquote after dot ${expected}, got: ${show(name)}`);
}

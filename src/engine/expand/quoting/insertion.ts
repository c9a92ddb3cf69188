// Putting the values of `unquote` and `unquote_splicing` into a tree.

import { show } from "../../print";
import { argumentError } from "../../runtime";
import { argsOf, asCall, asVariable, callNode } from "../../syntax";
import {
  Atom,
  Bitstring,
  Cons,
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
function looksLikeCode(items: readonly Term[]): boolean {
  const values = [...items];
  for (const value of values) {
    if (value instanceof TermMap || value instanceof Bitstring) return false;
    if (value instanceof Reference && !(value instanceof Handle)) return false;
    if (!(value instanceof Tuple)) continue;
    const [head, meta, args] = value.items;
    if (value.items.length === 2) values.push(head, meta);
    else if (value.items.length !== 3 || !isList(meta)) return false;
    else if (isList(args)) values.push(head);
    else if (!asVariable(value)) return false;
  }
  return true;
}

export function isCode(value: Term): boolean {
  const items = value instanceof Cons ? listItems(value) : [value];
  return items !== undefined && looksLikeCode(items);
}

export function checkedCode(value: Term): Term {
  if (isCode(value)) return value;
  throw argumentError(
    `tried to unquote invalid AST: ${show(value)}\nThis is a value, and not code for one. Macro.escape/1 makes the code.`,
  );
}

export function splicedItems(value: Term): Term[] {
  const items = listItems(value);
  if (items && looksLikeCode(items)) return items;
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

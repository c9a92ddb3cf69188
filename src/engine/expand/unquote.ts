// Finds the `unquote` holes of a tree, and fills them.

import { show } from "../print";
import { argumentError, badMatch } from "../runtime";
import { argsOf, asCall, asRemoteCall, asVariable, callNode, metaOf } from "../syntax";
import {
  Atom,
  Bitstring,
  Cons,
  Fun,
  Handle,
  Reference,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  keywordPut,
  list,
  listItems,
  tuple,
} from "../term";
import { spliced, unquoted, unquotedAfterDot } from "./annotate";

type Fill<Value = Term> = (values: readonly Term[]) => Value;

export interface Holes {
  /** The code inside each `unquote`, in order. */
  readonly holes: readonly Term[];
  /** The tree with the values of that code in place. Parts without holes stay the same objects. */
  readonly fill: Fill;
}

export function findHoles(ast: Term): Holes {
  const holes: Term[] = [];
  const hole = (code: Term): Fill => {
    const index = holes.push(code) - 1;
    return (values) => values[index];
  };
  const planned = (node: Term): Fill => plan(node) ?? (() => node);

  /** `undefined` where there is no hole. */
  function plan(node: Term): Fill | undefined {
    if (node instanceof Cons) {
      const items = planItems(listItems(node) ?? []);
      return items && ((values) => list(items(values)));
    }
    if (node instanceof Tuple && node.items.length === 2) {
      const items = planItems(node.items);
      if (!node.items.some((item) => spliced(item) !== undefined))
        return items && ((values) => new Tuple(items(values)));
      return (values) => callNode("{}", items!(values));
    }
    const call = asCall(node);
    if (!call) return undefined;
    const code = unquoted(node);
    if (code !== undefined) {
      const value = hole(code);
      return (values) => checked(value(values));
    }
    if (spliced(node) !== undefined)
      throw argumentError(
        "unquote_splicing only works inside arguments and block contexts, wrap it in parens if you want it to work with one-liners",
      );
    if (unquotedAfterDot(node) !== undefined) return planDot(node, undefined);
    if (unquotedAfterDot(call.head) !== undefined) return planDot(call.head, call.args);

    // An inner quote keeps its own unquotes.
    const kept = argsOf(node, "quote") && call.args.length <= 2 ? call.args.slice(-1) : [];
    const [head, args] = [plan(call.head), planItems(call.args.slice(0, call.args.length - kept.length))];
    if (!head && !args) return undefined;
    return (values) =>
      tuple(head ? head(values) : call.head, call.meta, list(args ? [...args(values), ...kept] : call.args));
  }

  function planItems(nodes: readonly Term[]): Fill<Term[]> | undefined {
    let hasHoles = false;
    const parts = nodes.map((node) => {
      const [head, tail] = argsOf(node, "|", 2) ?? [];
      const code = spliced(head ?? node);
      const one = code === undefined ? plan(node) : hole(code);
      hasHoles ||= one !== undefined;
      const rest = code !== undefined && head !== undefined ? planned(tail) : undefined;
      return (items: Term[], values: readonly Term[]): void => {
        if (code === undefined) return void items.push(one ? one(values) : node);
        for (const item of splice(one!(values))) items.push(item);
        if (rest) addTail(items, rest(values));
      };
    });
    if (!hasHoles) return undefined;
    return (values) => {
      const items: Term[] = [];
      for (const part of parts) part(items, values);
      return items;
    };
  }

  /** `receiver.unquote(name)`, with the arguments after it if there are any. */
  function planDot(dot: Term, args: readonly Term[] | undefined): Fill {
    const [receiver, name] = [planned(asRemoteCall(dot)!.receiver), hole(unquotedAfterDot(dot)!)];
    const given = args && (planItems(args) ?? (() => args));
    return (values) => joinDot(receiver(values), name(values), given?.(values), metaOf(dot));
  }

  return { fill: planned(ast), holes };
}

/** The `| tail` after spliced items. It joins whatever came last, and a list is simply more items. */
function addTail(items: Term[], tail: Term): void {
  const more = listItems(tail);
  if (more) for (const item of more) items.push(item);
  else if (items.length > 0) items.push(callNode("|", [items.pop()!, tail]));
  else throw badMatch(list([]));
}

function joinDot(receiver: Term, name: Term, args: readonly Term[] | undefined, meta: Term): Term {
  const remote = (fun: Term, args: readonly Term[] | undefined): Term =>
    callNode(
      callNode(".", [receiver, fun], meta),
      args ?? [],
      args ? meta : keywordPut(meta, "no_parens", TRUE),
    );
  if (name instanceof Atom) return remote(name, args);
  const [variable, call, aliases] = [asVariable(name), asCall(name), argsOf(name, "__aliases__")];
  if (variable) return remote(variable.name, args);
  if (!args && aliases) return callNode("__aliases__", [receiver, ...aliases], meta);
  if (!args && call?.head instanceof Atom) return remote(call.head, call.args);
  const expected = args
    ? "with args to return an atom or a quoted call"
    : "to return an atom, an alias or a quoted call";
  throw argumentError(`expected unquote after dot ${expected}, got: ${show(name)}`);
}

function splice(value: Term): Term[] {
  const items = listItems(value);
  if (!items)
    throw argumentError(`expected a list with quoted expressions in unquote_splicing/1, got: ${show(value)}`);
  return items;
}

/** Elixir looks into lists and pairs, and trusts any three-element tuple of the right shape. */
function looksLikeCode(value: Term): boolean {
  if (value instanceof Cons) return listItems(value)?.every(looksLikeCode) ?? false;
  if (value instanceof Tuple)
    return value.items.length === 2
      ? value.items.every(looksLikeCode)
      : !!(asCall(value) ?? asVariable(value));
  if (value instanceof Fun) return value.origin.type === "external";
  return !(
    value instanceof TermMap ||
    value instanceof Bitstring ||
    (value instanceof Reference && !(value instanceof Handle))
  );
}

function checked(value: Term): Term {
  if (looksLikeCode(value)) return value;
  throw argumentError(
    `tried to unquote invalid AST: ${show(value)}\nThis is a value, and not code for one. Macro.escape/1 makes the code.`,
  );
}

// Finds the `unquote` holes of a tree, and fills them.

import { show } from "../../print";
import { argumentError, badMatch } from "../../runtime";
import {
  type Recursion,
  type Step,
  argsOf,
  asCall,
  asRemoteCall,
  asVariable,
  callNode,
  complete,
  metaOf,
} from "../../syntax";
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
  tupleItems,
} from "../../term";
import { spliced, unquoted, unquotedAfterDot } from "./annotate";

type Fill = (values: readonly Term[]) => Step<Term>;
type FillItems = (values: readonly Term[]) => Recursion<Term, readonly Term[]>;

/** Each `yield` gives `undefined` for a node with no hole in it. */
type Planning<Value = Fill | undefined> = Recursion<Fill | undefined, Value>;

export interface Holes {
  /** The code inside each `unquote`, in order. */
  readonly holes: readonly Term[];
  /** The tree with the values of that code in place. Parts without holes stay the same objects. */
  readonly fill: (values: readonly Term[]) => Term;
}

export function findHoles(ast: Term, { checksValues = true } = {}): Holes {
  const holes: Term[] = [];
  const hole = (code: Term) => {
    const index = holes.push(code) - 1;
    return (values: readonly Term[]): Term => values[index];
  };
  const plan = (node: Term): Step<Fill | undefined> =>
    node instanceof Cons || node instanceof Tuple ? planBranch(node) : undefined;

  function* planBranch(node: Cons | Tuple): Planning {
    if (node instanceof Cons) return building(yield* planItems(listItems(node) ?? []), list);
    if (node.items.length === 2) {
      const isSpliced = node.items.some((item) => spliced(item) !== undefined);
      return building(yield* planItems(node.items), (items) =>
        isSpliced ? callNode("{}", items) : new Tuple(items),
      );
    }
    const call = asCall(node);
    if (!call) return undefined;
    const code = unquoted(node);
    if (code !== undefined) {
      const value = hole(code);
      return checksValues ? (values) => checked(value(values)) : value;
    }
    if (spliced(node) !== undefined)
      throw argumentError(
        "unquote_splicing only works inside arguments and block contexts, wrap it in parens if you want it to work with one-liners",
      );
    if (unquotedAfterDot(node) !== undefined) return yield planDot(node, undefined);
    if (unquotedAfterDot(call.head) !== undefined) return yield planDot(call.head, call.args);

    // An inner quote keeps its own unquotes.
    const kept = argsOf(node, "quote") && call.args.length <= 2 ? call.args.slice(-1) : [];
    const head = yield plan(call.head);
    const args = yield* planItems(call.args.slice(0, call.args.length - kept.length));
    if (!head && !args) return undefined;
    return function* (values): Recursion<Term> {
      const filledHead = head ? yield head(values) : call.head;
      return tuple(filledHead, call.meta, list(args ? [...(yield* args(values)), ...kept] : call.args));
    };
  }

  function* planItems(nodes: readonly Term[]): Planning<FillItems | undefined> {
    const parts: { fill: Fill | undefined; isSpliced?: boolean; tail?: Fill }[] = [];
    for (const node of nodes) {
      const [head, tail] = argsOf(node, "|", 2) ?? [];
      const code = spliced(head ?? node);
      if (code === undefined) parts.push({ fill: yield plan(node) });
      else
        parts.push({
          fill: hole(code),
          isSpliced: true,
          tail: tail === undefined ? undefined : ((yield plan(tail)) ?? (() => tail)),
        });
    }
    if (!parts.some(({ fill }) => fill)) return undefined;
    return function* (values) {
      const items: Term[] = [];
      for (const [index, { fill, isSpliced, tail }] of parts.entries()) {
        const value = fill ? yield fill(values) : nodes[index];
        if (isSpliced) for (const item of splice(value)) items.push(item);
        else items.push(value);
        if (tail) addTail(items, yield tail(values));
      }
      return items;
    };
  }

  /** `receiver.unquote(name)`, with the arguments after it if there are any. */
  function* planDot(dot: Term, args: readonly Term[] | undefined): Planning {
    const written = asRemoteCall(dot)!.receiver;
    const receiver = yield plan(written);
    const name = hole(unquotedAfterDot(dot)!);
    const given = args && (yield* planItems(args));
    return function* (values): Recursion<Term> {
      const left = receiver ? yield receiver(values) : written;
      return joinDot(left, name(values), given ? yield* given(values) : args, metaOf(dot));
    };
  }

  const fill = complete(plan(ast));
  return { holes, fill: (values) => (fill ? complete(fill(values)) : ast) };
}

const building = (items: FillItems | undefined, build: (items: readonly Term[]) => Term): Fill | undefined =>
  items &&
  function* (values): Recursion<Term> {
    return build(yield* items(values));
  };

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
  // Elixir does not look inside the items.
  const isData = (item: Term): boolean =>
    item instanceof TermMap || (item instanceof Tuple && item.items.length !== 2 && !isNodeOrLiteral(item));
  if (!items || items.some(isData))
    throw argumentError(`expected a list with quoted expressions in unquote_splicing/1, got: ${show(value)}`);
  return items;
}

/** Elixir looks into lists and pairs, and trusts any three-element tuple of the right shape. */
function looksLikeCode(root: Term): boolean {
  const values = [root];
  for (const value of values) {
    const parts = value instanceof Cons ? listItems(value) : tupleItems(value, 2);
    if (parts) for (const part of parts) values.push(part);
    else if (!isNodeOrLiteral(value)) return false;
  }
  return true;
}

function isNodeOrLiteral(value: Term): boolean {
  if (value instanceof Cons || value instanceof Tuple) return !!(asCall(value) ?? asVariable(value));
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

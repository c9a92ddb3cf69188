// Finds the `unquote` holes of a tree, and fills them.

import { argumentError } from "../../runtime";
import {
  type Recursion,
  type Step,
  argsOf,
  asCall,
  asRemoteCall,
  callNode,
  complete,
  metaOf,
} from "../../syntax";
import { Cons, type Term, Tuple, list, listItems, tuple } from "../../term";
import { spliced, unquoted, unquotedAfterDot } from "./annotate";
import { checkedCode, joinDot, splicedItems, withTail } from "./insertion";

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
      return checksValues ? (values) => checkedCode(value(values)) : value;
    }
    if (spliced(node) !== undefined)
      throw argumentError(
        "unquote_splicing only works inside arguments and block contexts\nIts items need a list, a call or a block to go into. Parentheses around it make a block.",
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
    const parts: { fill: Fill | undefined; isSpliced?: boolean }[] = [];
    let tail: Fill | undefined;
    for (const [index, node] of nodes.entries()) {
      const [head, rest] = (index === nodes.length - 1 && argsOf(node, "|", 2)) || [];
      const code = spliced(head ?? node);
      parts.push(code === undefined ? { fill: yield plan(node) } : { fill: hole(code), isSpliced: true });
      if (code !== undefined && rest !== undefined) tail = (yield plan(rest)) ?? (() => rest);
    }
    if (!parts.some(({ fill }) => fill)) return undefined;
    return function* (values) {
      const items: Term[] = [];
      for (const [index, { fill, isSpliced }] of parts.entries()) {
        const value = fill ? yield fill(values) : nodes[index];
        if (isSpliced) for (const item of splicedItems(value)) items.push(item);
        else items.push(value);
      }
      return tail ? withTail(items, yield tail(values)) : items;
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

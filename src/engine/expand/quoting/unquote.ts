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
import { checkedCode, checkedSplice, joinDot, withTail } from "./insertion";

/** Makes one part of the tree, from the parts made before it and the holes' values. */
type Maker = (parts: readonly Term[], values: readonly Term[]) => Term;
type ItemsMaker = (parts: readonly Term[]) => readonly Term[];

/** Each `yield` gives the index of a node's part, or `undefined` for a node with no hole in it. */
type Planning<Value = number | undefined> = Recursion<number | undefined, Value>;

export interface Holes {
  /** The code inside each `unquote`, in order. */
  readonly holes: readonly Term[];
  /** The tree with the values of that code in place. Parts without holes stay the same objects. */
  readonly fill: (values: readonly Term[]) => Term;
}

export function findHoles(ast: Term, { checksValues = true } = {}): Holes {
  const holes: Term[] = [];
  // Inner parts come first, so filling is one loop however deep the tree is.
  const makers: Maker[] = [];
  const part = (maker: Maker): number => makers.push(maker) - 1;
  const hole = (code: Term, check = (value: Term): Term => value): number => {
    const index = holes.push(code) - 1;
    return part((_parts, values) => check(values[index]));
  };
  const building = (
    items: ItemsMaker | undefined,
    build: (items: readonly Term[]) => Term,
  ): number | undefined => items && part((parts) => build(items(parts)));
  const plan = (node: Term): Step<number | undefined> =>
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
    if (code !== undefined) return hole(code, checksValues ? checkedCode : undefined);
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
    if (head === undefined && !args) return undefined;
    return part((parts) =>
      tuple(
        head === undefined ? call.head : parts[head],
        call.meta,
        args ? list(args(parts), list(kept)) : list(call.args),
      ),
    );
  }

  function* planItems(nodes: readonly Term[]): Planning<ItemsMaker | undefined> {
    const planned: { node: Term; place: number | undefined; isSpliced: boolean }[] = [];
    let tail: number | undefined;
    for (const [index, node] of nodes.entries()) {
      const [head, rest] = (index === nodes.length - 1 && argsOf(node, "|", 2)) || [];
      const code = spliced(head ?? node);
      const place = code === undefined ? yield plan(node) : hole(code, checkedSplice);
      planned.push({ node, place, isSpliced: code !== undefined });
      if (code !== undefined && rest !== undefined) tail = (yield plan(rest)) ?? part(() => rest);
    }
    if (planned.every(({ place }) => place === undefined)) return undefined;
    return (parts) => {
      const items: Term[] = [];
      for (const { node, place, isSpliced } of planned) {
        let value = place === undefined ? node : parts[place];
        if (!isSpliced) items.push(value);
        else for (; value instanceof Cons; value = value.tail) items.push(value.head);
      }
      return tail === undefined ? items : withTail(items, parts[tail]);
    };
  }

  /** `receiver.unquote(name)`, with the arguments after it if there are any. */
  function* planDot(dot: Term, args: readonly Term[] | undefined): Planning {
    const written = asRemoteCall(dot)!.receiver;
    const receiver = yield plan(written);
    const name = hole(unquotedAfterDot(dot)!);
    const given = args && (yield* planItems(args));
    return part((parts) =>
      joinDot(
        receiver === undefined ? written : parts[receiver],
        parts[name],
        given ? given(parts) : args,
        metaOf(dot),
      ),
    );
  }

  const root = complete(plan(ast));
  function fill(values: readonly Term[]): Term {
    const parts: Term[] = [];
    for (const maker of makers) parts.push(maker(parts, values));
    return root === undefined ? ast : parts[root];
  }
  return { holes, fill };
}

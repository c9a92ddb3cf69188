// Blue's rules (docs/blue.md), as pure functions from tree to tree.

import { toCode } from "../print";
import {
  type Recursion,
  type Step,
  argsOf,
  asCall,
  asVariable,
  callNode,
  complete,
  each,
  metaOf,
  subterms,
  withSubterms,
} from "../syntax";
import { Atom, type Term, atom, isList, keywordDelete, keywordGet, list, listItems } from "../term";

type Rule = "progn" | "reduce" | "pipe" | "call" | "atom head" | "value head" | "&rest";

interface Listener {
  rewrote(rule: Rule, before: Term, after: Term): void;
  /** Must throw. */
  refuse(form: Term, message: string): never;
}

/** What `blue(program)` expands to. */
export function blue(program: Term, listener: Listener): Term {
  function walk(node: Term): Step<Term> {
    const [first, ...others] = argsOf(node, "__block__") ?? [];
    if (first !== undefined && asVariable(first)?.name.name === "progn")
      return descend(step("progn", node, callNode("__block__", others, metaOf(node))));
    // The parser wraps `(not a)` in a block of one, but parentheses round one expression make no form.
    const items = others.length > 0 ? [first, ...others] : argsOf(node, "_");
    return items ? form(node, items) : descend(node);
  }

  function form(node: Term, [head, ...items]: readonly Term[]): Step<Term> {
    if (head === undefined)
      listener.refuse(
        node,
        `the Blue form ${toCode(node)} has no head\nA form starts with what to call: blue [max, 1, 2]`,
      );
    if (head === atom("reduce")) return reduce("reduce", node, items[0], items.slice(1));
    if (head === atom("pipe")) return reduce("pipe", node, atom("|>"), items);
    const [rule, call] = apply(node, head, items);
    return descend(gather(step(rule, node, call)));
  }

  function reduce(rule: Rule, node: Term, operator: Term, [first, ...others]: readonly Term[]): Step<Term> {
    if (first === undefined)
      listener.refuse(
        node,
        `the Blue form ${written(node)} has nothing to ${rule}\nGive it at least one item: ${rule === "pipe" ? "(:pipe; -1; abs)" : "(:reduce; :+; 1; 2)"}`,
      );
    const result = step(
      rule,
      node,
      others.reduce((sofar, item) => gathered(apply(node, operator, [sofar, item])[1]), first),
    );
    return others.length === 0 ? walk(result) : descend(result);
  }

  function apply(node: Term, head: Term, items: readonly Term[]): [Rule, Term] {
    if (argsOf(head, "__aliases__"))
      listener.refuse(
        node,
        `the Blue form ${written(node)} starts with the alias ${toCode(head)}, which cannot be called\nName one of its functions: (String.upcase; "a")`,
      );
    if (head instanceof Atom) return ["atom head", callNode(head, items, metaOf(node))];
    const partial = asCall(head) ?? (asVariable(head) && { head: asVariable(head)!.name, args: [] });
    if (partial) return ["call", callNode(partial.head, [...partial.args, ...items], asCalled(metaOf(head)))];
    return ["value head", callNode(callNode(".", [head], metaOf(node)), items, metaOf(node))];
  }

  function gather(call: Term): Term {
    const result = gathered(call);
    return result === call ? call : step("&rest", call, result);
  }

  function step(rule: Rule, before: Term, after: Term): Term {
    listener.rewrote(rule, before, after);
    return after;
  }

  function* descend(node: Term): Recursion<Term> {
    const parts = subterms(node);
    return parts ? withSubterms(node, parts, yield* each(parts, walk)) : node;
  }

  return complete(isList(program) ? form(program, listItems(program) ?? []) : walk(program));
}

/** Metadata that stays the same object still tells where its node was written. */
const asCalled = (meta: Term): Term =>
  keywordGet(meta, "no_parens") ? keywordDelete(meta, "no_parens") : meta;

const isRest = (node: Term): boolean => asVariable(argsOf(node, "&", 1)?.[0] ?? 0)?.name.name === "rest";

/** Each `&rest` gathers the arguments up to the next one into a list. */
function gathered(node: Term): Term {
  const { head, meta, args } = asCall(node)!;
  if (!args.some(isRest)) return node;
  const groups: Term[][] = [[]];
  for (const arg of args) {
    if (isRest(arg)) groups.push([]);
    else groups.at(-1)!.push(arg);
  }
  return callNode(head, [...groups[0], ...groups.slice(1).map((group) => list(group))], meta);
}

function written(form: Term): string {
  const items = argsOf(form, "__block__");
  return items ? `(${items.map((item) => toCode(item)).join("; ")})` : toCode(form);
}

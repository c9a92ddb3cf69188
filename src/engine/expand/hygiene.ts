import {
  Atom,
  Cons,
  type List,
  type Term,
  Tuple,
  atom,
  isList,
  keywordGet,
  keywordPut,
  list,
  listItems,
  tuple,
} from "../term";
import { isVerbatim } from "./verbatim";

let lastCounter = 0;

/** A mark that no other expansion has. */
export const nextCounter = (module: Atom | undefined): Term =>
  module ? tuple(module, ++lastCounter) : ++lastCounter;

const LEXICAL = new Set<Term>(["alias", "import", "require", "__aliases__"].map(atom));

interface Marking {
  /** Variables quoted in this module are the macro's own. */
  readonly module: Atom;
  readonly counter: Term;
  /** Given to nodes that have none. */
  readonly line: number | undefined;
  /** Leaves alone the aliases that have a line, so that code which a person wrote keeps its identity. */
  readonly sparesWritten: boolean;
  /** Called for each node. */
  readonly count: () => void;
}

/** Marks a macro's result as belonging to one expansion. A node that needs no mark stays the same object. */
export function mark(node: Term, marking: Marking): Term {
  marking.count();
  if (node instanceof Cons) return markAll(node, marking);
  if (!(node instanceof Tuple) || isVerbatim(node)) return node;
  const { items } = node;
  let marked = items;
  if (items.length === 2) marked = [mark(items[0], marking), mark(items[1], marking)];
  else if (items.length === 3 && isList(items[1])) {
    let meta = items[1];
    if (needsCounter(node, marking)) meta = putNew(meta, "counter", marking.counter);
    if (marking.line) meta = putNew(meta, "line", marking.line);
    marked = [mark(items[0], marking), meta, mark(items[2], marking)];
  }
  return marked.every((item, index) => item === items[index]) ? node : new Tuple(marked);
}

function markAll(node: Cons, marking: Marking): Term {
  const items = listItems(node);
  const marked = items?.map((item) => mark(item, marking));
  return !marked || marked.every((item, index) => item === items![index]) ? node : list(marked);
}

function needsCounter(node: Tuple, { module, sparesWritten }: Marking): boolean {
  const [head, meta, rest] = node.items;
  if (rest instanceof Atom) return rest === module && head !== atom("_");
  if (head === atom("quote")) return keywordGet(meta, "context") === module;
  return LEXICAL.has(head) && !(sparesWritten && keywordGet(meta, "line") !== undefined);
}

const putNew = (meta: List, key: string, value: Term): List =>
  keywordGet(meta, key) === undefined ? keywordPut(meta, key, value) : meta;

import { metaOf, replaceNodes, withMeta } from "../../syntax";
import {
  Atom,
  Cons,
  type List,
  NIL,
  TRUE,
  type Term,
  Tuple,
  atom,
  isList,
  keywordGet,
  keywordPut,
  tuple,
} from "../../term";
import { inheritedLines } from "../env/env";
import { isVerbatim } from "../quoting/verbatim";
import { hasStop, withoutStop } from "./generated";

let lastCounter = 0;

/** A mark that no other expansion has. */
export const nextCounter = (module: Atom | undefined): Term =>
  module ? tuple(module, ++lastCounter) : ++lastCounter;

const UNDERSCORE = atom("_");
const QUOTE = atom("quote");
const LEXICAL = new Set<Term>(["alias", "import", "require", "__aliases__"].map(atom));

interface Marking {
  /** Variables quoted in this module are the macro's own. */
  readonly module?: Atom;
  readonly counter?: Term;
  /** Given to nodes that have none. */
  readonly line?: number;
  readonly generated?: boolean;
  /** Leaves alone the aliases that have a line, so that code which a person wrote keeps its identity. */
  readonly sparesWritten?: boolean;
  /** Passes over the trees that are known to need no mark. */
  readonly skipsSettled?: boolean;
  /** Called for each node. */
  readonly count?: () => void;
}

/**
 * Trees that the library's macros have marked in full. Without this, each of a thousand nested macro calls would
 * walk all those inside it.
 */
const settled = new WeakSet<Tuple>();

/** A small result is walked faster than it is remembered. */
const NODES_BEFORE_REMEMBERING = 100;

/** Marks a macro's result as belonging to one expansion. A node that needs no mark stays the same object. */
export function mark(result: Term, marking: Marking): Term {
  const line = marking.line ? tuple(atom("line"), marking.line) : undefined;
  if (line) inheritedLines.add(line);
  let nodes = 0;
  let stopsAround = 0;
  let isAllSettled = marking.skipsSettled;
  const skip = (node: Term): Term | undefined => {
    marking.count?.();
    if (!(node instanceof Tuple)) return undefined;
    if (!holdsCode(node) || (marking.skipsSettled && settled.has(node))) return node;
    if (marking.generated && hasStop(node)) stopsAround++;
    return undefined;
  };
  return replaceNodes(result, skip, (node) => {
    if (!(node instanceof Tuple) || node.items.length !== 3) return node;
    const isGiven = hasStop(node);
    const marked = markNode(isGiven ? withoutStop(node) : node, marking, line, stopsAround === 0);
    if (marking.generated && isGiven) stopsAround--;
    isAllSettled &&= isSettled(marked);
    if (isAllSettled && ++nodes > NODES_BEFORE_REMEMBERING) settled.add(marked);
    return marked;
  });
}

/** Marks code that no macro returned, such as the body of `Module.create/3`, as if `module`'s had. */
export const markAsOwn = (ast: Term, module: Atom, line: number): Term =>
  mark(ast, { module, counter: nextCounter(undefined), line });

/** Gives `line` to the nodes that have none. */
export const withLines = (ast: Term, line: number): Term => mark(ast, { line });

/** Whether it has a line, and a counter if any macro could give it one. */
function isSettled({ items: [head, meta, rest] }: Tuple): boolean {
  const takesCounter =
    rest instanceof Atom
      ? rest !== NIL && head !== UNDERSCORE
      : head === QUOTE && keywordGet(meta, "context") !== undefined;
  return (
    keywordGet(meta, "line") !== undefined && (!takesCounter || keywordGet(meta, "counter") !== undefined)
  );
}

const holdsCode = (node: Tuple): boolean =>
  node.items.length === 2 || (node.items.length === 3 && isList(node.items[1]) && !isVerbatim(node));

function markNode(node: Tuple, marking: Marking, line: Tuple | undefined, isOwn: boolean): Tuple {
  const { counter, generated } = marking;
  let meta = metaOf(node);
  if (counter !== undefined && needsCounter(node, marking)) meta = putNew(meta, "counter", counter);
  if (generated && isOwn) meta = putNew(meta, "generated", TRUE);
  if (line && keywordGet(meta, "line") === undefined) meta = new Cons(line, meta);
  return meta === node.items[1] ? node : withMeta(node, meta);
}

function needsCounter(node: Tuple, { module, sparesWritten }: Marking): boolean {
  const [head, meta, rest] = node.items;
  if (rest instanceof Atom) return rest === module && head !== UNDERSCORE;
  if (head === QUOTE) return keywordGet(meta, "context") === module;
  return LEXICAL.has(head) && !(sparesWritten && keywordGet(meta, "line") !== undefined);
}

const putNew = (meta: List, key: string, value: Term): List =>
  keywordGet(meta, key) === undefined ? keywordPut(meta, key, value) : meta;

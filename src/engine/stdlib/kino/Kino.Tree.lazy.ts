import { atomKey, counted, inspect, show } from "../../print";
import { type Task, breathe } from "../../runtime";
import * as is from "../../runtime/checks";
import type { OutlineNode } from "../../syntax";
import {
  Atom,
  Cons,
  STRUCT_KEY,
  type Term,
  TermMap,
  Tuple,
  alias,
  field,
  isAlias,
  isBits,
  isNumeric,
  keyword,
  keywordEntries,
  listItems,
  struct,
  structName,
} from "../../term";
import { defkino } from "./render";

const MAX_NODES = 20_000;
const MAX_CHILDREN = 1000;
const MAX_DEPTH = 100;
const MAX_LABEL_LENGTH = 120;
const BRIEFLY = keyword({ limit: 8, printable_limit: MAX_LABEL_LENGTH });

interface Parts {
  readonly values: readonly Term[];
  readonly keys?: readonly Term[];
}

function partsOf(term: Term): Parts {
  if (term instanceof Tuple) return { values: term.items };
  if (term instanceof TermMap) {
    const fields = structName(term) ? term.delete(STRUCT_KEY) : term;
    return { keys: fields.keys(), values: fields.values() };
  }
  const entries = term instanceof Cons ? keywordEntries(term) : undefined;
  if (entries) return { keys: entries.map(([key]) => key), values: entries.map(([, value]) => value) };
  return { values: listItems(term) ?? [] };
}

const keyText = (key: Term): string =>
  key instanceof Atom && !isAlias(key)
    ? atomKey(key.name)
    : `${show(key, { limit: 8, printableLimit: MAX_LABEL_LENGTH })} =>`;

const syntaxOf = (term: Term): OutlineNode["syntax"] =>
  isNumeric(term) ? "number" : isBits(term) ? "string" : term instanceof Atom ? "atom" : "variable";

type Node = OutlineNode & { detail: string; readonly children: Node[] };

const node = (label: string, syntax: OutlineNode["syntax"], key?: string): Node => ({
  kind: "literal",
  label: label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH - 1)}…` : label,
  syntax,
  key,
  detail: "",
  from: 0,
  to: 0,
  children: [],
});

/** Level by level, so that what the limits cut off is deepest down. */
function* outlineOf(root: Term): Task<OutlineNode> {
  const open = [{ term: root, depth: 0, parent: node(yield* inspect(root, BRIEFLY), syntaxOf(root)) }];
  for (const { term, depth, parent } of open) {
    const { keys, values } = partsOf(term);
    if (values.length === 0) continue;
    parent.detail = counted(values.length, keys ? "key" : "item");
    const room = depth < MAX_DEPTH ? Math.min(MAX_CHILDREN, MAX_NODES - open.length) : 0;
    for (const [index, value] of values.slice(0, room).entries()) {
      const child = node(yield* inspect(value, BRIEFLY), syntaxOf(value), keys && keyText(keys[index]));
      parent.children.push(child);
      open.push({ term: value, depth: depth + 1, parent: child });
      yield breathe();
    }
    if (values.length > room)
      parent.children.push({
        ...node("…", "punctuation"),
        detail: `${(values.length - room).toLocaleString("en")} more, not shown`,
      });
    yield breathe();
  }
  return open[0].parent;
}

const { def } = defkino("Kino.Tree", "A term as a tree that folds.", "data", function* (kino) {
  const data = field(kino, "data");
  return data === undefined ? undefined : { kind: "tree", root: yield* outlineOf(data) };
});

def("new(data)", [is.term], "A kino that draws any term as a tree.", (data) =>
  struct(alias("Kino.Tree"), { data }),
);

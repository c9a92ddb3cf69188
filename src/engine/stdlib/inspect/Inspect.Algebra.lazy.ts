import {
  type Brackets,
  type Doc,
  type Options,
  algebra,
  container,
  formatDoc,
  optionsStruct,
  paint,
  toDoc,
  withLimit,
} from "../../print";
import { type Accepted, type Task, call, caseClause, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, EMPTY, type Fun, type List, type Term, atom, binary, keywordGet, unroll } from "../../term";
import { inspectOptions } from "./definspect";

const {
  ALWAYS,
  CURSOR,
  DISABLED,
  ENABLED,
  INFINITY,
  INHERIT,
  LINE,
  NORMAL,
  NOTHING,
  ON_BREAK,
  OPTIMISTIC,
  PESSIMISTIC,
  RESET,
} = algebra;
const { docTerm, isDoc } = algebra;

const { def } = library("Inspect.Algebra", "Documents that lay themselves out to fit a width.");

const doc = is.check<Doc>("not a document", (term) => (isDoc(term) ? (term as Doc) : undefined));
const among = (...atoms: Atom[]): is.Check<Atom> => is.where(is.atom, (name) => atoms.includes(name));
const spaceByDefault = is.optional(is.binary, binary(" "));

function defdoc<const Checks extends readonly is.Check<unknown>[]>(
  signature: string,
  checks: Checks,
  description: string,
  build: (...args: Accepted<Checks>) => Doc,
): void {
  def(signature, checks, description, (...args) => docTerm(build(...args)));
}

function asDoc(term: Term): Doc {
  if (!isDoc(term)) throw functionClause("Inspect.Algebra", "concat", [term, NOTHING]);
  return term as Doc;
}

defdoc("empty()", [], "The document that prints nothing.", () => NOTHING);
defdoc("string(string)", [is.binary], "Text that is measured in graphemes, not bytes.", algebra.measured);
defdoc("concat(doc1, doc2)", [doc, doc], "One document right after the other.", algebra.cons);
defdoc("concat(docs)", [is.items], "The documents, one right after another.", (docs) =>
  algebra.fold(docs as Doc[], (left, right) => algebra.cons(asDoc(left as Term), asDoc(right as Term))),
);
defdoc("space(doc1, doc2)", [doc, doc], "Two documents with a space between them.", algebra.space);
defdoc("line()", [], "A line break that is always taken.", () => LINE);
defdoc("line(doc1, doc2)", [doc, doc], "Two documents with a line break between them.", algebra.line);
defdoc(
  'break(string \\\\ " ")',
  [spaceByDefault],
  "`string`, or a line break if the group does not fit.",
  algebra.softBreak,
);
defdoc(
  'flex_break(string \\\\ " ")',
  [spaceByDefault],
  "`string`, or a line break if what comes next does not fit.",
  algebra.flexBreak,
);
defdoc(
  'glue(doc1, break_string \\\\ " ", doc2)',
  [doc, spaceByDefault, doc],
  "Two documents with a `break/1` between them.",
  (left, flat, right) => algebra.glue(left, right, flat),
);
defdoc(
  'flex_glue(doc1, break_string \\\\ " ", doc2)',
  [doc, spaceByDefault, doc],
  "Two documents with a `flex_break/1` between them.",
  (left, flat, right) => algebra.flexGlue(left, right, flat),
);
defdoc(
  "nest(doc, level, mode \\\\ :always)",
  [doc, is.either(is.count, among(CURSOR, RESET)), is.optional(among(ALWAYS, ON_BREAK), ALWAYS)],
  "Indents the lines that start inside `doc`.",
  algebra.nest,
);
defdoc(
  "group(doc, mode \\\\ :normal)",
  [doc, is.optional(is.term, NORMAL)],
  "Takes all of the breaks in `doc`, or none if it fits.",
  (inner, mode) => {
    if (mode === atom("self")) return algebra.group(inner);
    const known = among(NORMAL, OPTIMISTIC, PESSIMISTIC, INHERIT).accept(mode);
    if (!known) throw caseClause(mode);
    return algebra.group(inner, known);
  },
);
defdoc("force_unfit(doc)", [doc], "Makes the groups around `doc` break.", algebra.forceUnfit);
defdoc(
  "next_break_fits(doc, mode \\\\ :enabled)",
  [doc, is.optional(among(ENABLED, DISABLED), ENABLED)],
  "",
  algebra.measuredAs,
);
defdoc(
  "collapse_lines(max)",
  [is.positive],
  "Keeps at most `max` of the line breaks that follow.",
  algebra.collapseLines,
);
defdoc("no_limit(doc)", [doc], "Lays `doc` out as if lines had no end.", algebra.noLimit);
defdoc(
  "color(doc, color)",
  [doc, is.binary],
  "Puts an ANSI sequence, which has no width, before `doc`.",
  algebra.colored,
);

for (const [name, description] of [
  ["color_doc", "Colours `doc` if `:syntax_colors` has a colour under `key`."],
  ["color", ""],
])
  defdoc(`${name}(doc, key, opts)`, [doc, is.atom, inspectOptions], description, (inner, key, options) =>
    paint(inner, key.name, options),
  );

for (const [name, description] of [
  ["fold", "Joins documents from the right with `fun`."],
  ["fold_doc", ""],
])
  def(`${name}(docs, fun)`, [is.items, is.fun(2)], description, function* (docs, fun) {
    let joined = docs.pop() ?? NOTHING;
    while (docs.length > 0) joined = yield call(fun, docs.pop()!, joined);
    return joined;
  });

def(
  "to_doc(term, opts)",
  [is.term, inspectOptions],
  "The document for any value.",
  function* (term, options) {
    return docTerm(yield* toDoc(term, options));
  },
);

def(
  "format(doc, width)",
  [doc, is.either(is.count, among(INFINITY))],
  "Lays a document out, as iodata.",
  (root, width) => formatDoc(root, width instanceof Atom ? Infinity : width),
);

function* containerDoc(shape: Brackets, collection: List, options: Options, fun: Fun): Task {
  const { items, tail } = unroll(collection);
  const docs: Doc[] = [];
  let { limit } = options;
  const itemDoc = function* (item: Term, itemLimit: number): Task<Doc> {
    return asDoc(yield call(fun, item, optionsStruct(withLimit(options, itemLimit))));
  };
  for (const item of items) {
    if (limit === 0) return docTerm(container(shape, { docs, truncated: true }));
    docs.push(yield* itemDoc(item, limit - 1));
    if (docs.at(-1) !== NOTHING) limit--;
  }
  if (tail !== EMPTY) docs.push(yield* itemDoc(tail, limit));
  return docTerm(container(shape, { docs, improper: tail !== EMPTY }));
}

def(
  "container_doc(left, collection, right, inspect_opts, fun, opts \\\\ [])",
  [doc, is.list, doc, inspectOptions, is.fun(2), is.options],
  "The items of a list between `left` and `right`, within the limit.",
  (open, collection, close, options, fun, layout) => {
    const separator = asDoc(keywordGet(layout, "separator") ?? binary(","));
    const breaks = is.oneOf("maybe", "flex").accept(keywordGet(layout, "break") ?? atom("maybe")) ?? "strict";
    return containerDoc({ open, close, separator, breaks }, collection, options, fun);
  },
);

defdoc("surround(left, doc, right)", [doc, doc, doc], "", (open, inner, close) =>
  algebra.cons(algebra.cons(open, algebra.nest(inner, 1)), close),
);

def(
  'surround_many(left, docs, right, opts, fun, separator \\\\ ",")',
  [doc, is.list, doc, inspectOptions, is.fun(2), is.optional(doc, binary(","))],
  "",
  (open, collection, close, options, fun, separator) =>
    containerDoc({ open, close, separator, breaks: "maybe" }, collection, options, fun),
);

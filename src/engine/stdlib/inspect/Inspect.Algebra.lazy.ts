import { macrosOf, quoteIn, tolerate } from "../../expand";
import {
  type Brackets,
  type Doc,
  type Options,
  Printed,
  algebra,
  container,
  docOf,
  formatDoc,
  inspectedTerm,
  optionsStruct,
  paint,
  readInspected,
  spendItem,
  toPrinted,
} from "../../print";
import { type Accepted, type Task, call, caseClause, functionClause, library } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  EMPTY,
  type Fun,
  type List,
  type Term,
  atom,
  binary,
  keywordGet,
  tupleItems,
  unroll,
} from "../../term";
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

const declared = library("Inspect.Algebra", "Documents that lay themselves out to fit a width.");
const { def } = declared;

/** Up to Elixir 1.18, the built-in implementations returned a document alone. */
function acceptDoc(term: Term): Doc | undefined {
  if (isDoc(term)) return term as Doc;
  const [first, options] = tupleItems(term, 2) ?? [];
  if (options === undefined || !isDoc(first) || !inspectOptions.accept(options)) return undefined;
  tolerate(
    "an Inspect implementation returned {doc, opts}, which is no document. Call Inspect.Algebra.to_doc/2 instead.",
  );
  return first as Doc;
}

const doc = is.check("not a document", acceptDoc);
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
  const accepted = acceptDoc(term);
  if (accepted === undefined) throw functionClause("Inspect.Algebra", "concat", [term, NOTHING]);
  return accepted;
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
  "format(doc, width)",
  [doc, is.either(is.count, among(INFINITY))],
  "Lays a document out, as iodata.",
  (root, width) => formatDoc(root, width instanceof Atom ? Infinity : width),
);

function* printContainer(shape: Brackets, collection: List, initial: Options, fun: Fun): Task<Printed> {
  const { items, tail } = unroll(collection);
  const docs: Doc[] = [];
  function* add(item: Term, before: Options): Task<Options> {
    const spent = spendItem(before);
    const inspected = readInspected(yield call(fun, item, optionsStruct(spent)));
    docs.push(docOf(inspected));
    return inspected instanceof Printed ? inspected.options : inspected === NOTHING ? before : spent;
  }
  let options = initial;
  for (const item of items) {
    if (options.limit <= 0) return new Printed(container(shape, { docs, truncated: true }), options);
    options = yield* add(item, options);
  }
  if (tail !== EMPTY) yield* add(tail, options);
  return new Printed(container(shape, { docs, improper: tail !== EMPTY }), options);
}

for (const [suffix, remark, answer] of [
  ["", ".", (printed: Printed) => docTerm(printed.doc)],
  ["_with_opts", ", and the options with what is left of the limit.", inspectedTerm],
] as const) {
  def(
    `to_doc${suffix}(term, opts)`,
    [is.term, inspectOptions],
    `The document for any value${remark}`,
    function* (term, options) {
      return answer(yield* toPrinted(term, options));
    },
  );
  def(
    `container_doc${suffix}(left, collection, right, inspect_opts, fun, opts \\\\ [])`,
    [doc, is.list, doc, inspectOptions, is.fun(2), is.options],
    `The items of a list between \`left\` and \`right\`${remark}`,
    function* (open, collection, close, options, fun, layout) {
      const separator = asDoc(keywordGet(layout, "separator") ?? binary(","));
      const breaks =
        is.oneOf("maybe", "flex").accept(keywordGet(layout, "break") ?? atom("maybe")) ?? "strict";
      return answer(yield* printContainer({ open, close, separator, breaks }, collection, options, fun));
    },
  );
}

defdoc("surround(left, doc, right)", [doc, doc, doc], "", (open, inner, close) =>
  algebra.cons(algebra.cons(open, algebra.nest(inner, 1)), close),
);

def(
  'surround_many(left, docs, right, opts, fun, separator \\\\ ",")',
  [doc, is.list, doc, inspectOptions, is.fun(2), is.optional(doc, binary(","))],
  "",
  function* (open, collection, close, options, fun, separator) {
    return docTerm(
      (yield* printContainer({ open, close, separator, breaks: "maybe" }, collection, options, fun)).doc,
    );
  },
);

const quote = quoteIn("Inspect.Algebra");

function isDocTest(value: Term): Term {
  const isTagged = Object.values(algebra.TAG)
    .map((tag): Term => quote`:erlang."=:="(:erlang.element(1, ${value}), ${tag})`)
    .reduce((others, test) => quote`:erlang.orelse(${others}, ${test})`);
  const isCompound = quote`:erlang.andalso(:erlang.is_tuple(${value}), ${isTagged})`;
  const isPlain = quote`:erlang.orelse(:erlang.is_list(${value}), :erlang.is_binary(${value}))`;
  return quote`:erlang.orelse(:erlang.orelse(${isPlain}, :erlang.==(${value}, ${LINE})), ${isCompound})`;
}

macrosOf(declared)(
  "is_doc(doc)",
  [is.term],
  "Whether the term is a document. Allowed in guards.",
  (env, value) =>
    env.context === "guard" ? isDocTest(value) : quote`{arg1} = {${value}}; ${isDocTest(quote`arg1`)}`,
);

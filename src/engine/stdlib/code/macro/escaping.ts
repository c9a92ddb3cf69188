// `Macro.escape/2`.

import {
  type Override,
  checkedSplice,
  escape,
  escapeWithCallbacks,
  joinDot,
  spliced,
  unquoted,
  unquotedAfterDot,
  withTail,
} from "../../../expand";
import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Call,
  type Recursion,
  argsOf,
  asCall,
  asRemoteCall,
  callNode,
  each,
  metaOf,
  remoteNode,
  withMeta,
} from "../../../syntax";
import {
  NIL,
  TRUE,
  type Term,
  atom,
  keywordFlag,
  keywordPut,
  list,
  listItems,
  tupleItems,
  unroll,
} from "../../../term";

const { def, module } = library("Macro");

type Escaper = Parameters<Override>[1];

// Escaped fragments call these to fill in what only the running code knows.
def("__splice__(before, items, rest)", [is.items, is.term, is.list], "", (before, items, rest) =>
  list([...before, ...unroll(checkedSplice(items)).items], rest),
);
def("__tail__(items, tail)", [is.items, is.term], "", (items, tail) => list(withTail(items, tail)));
def(
  "__dot__(receiver, name, args, meta)",
  [is.term, is.term, is.term, is.list],
  "",
  (receiver, name, args, meta) => joinDot(receiver, name, listItems(args), meta),
);

const helperCall = (name: string, ...args: Term[]): Term => remoteNode(module.name, name, args);

function* escapeSplicing(items: readonly Term[], inner: Escaper): Recursion<Term> {
  const [head, tail] = argsOf(items.at(-1)!, "|", 2) ?? [];
  if (head !== undefined && spliced(head) !== undefined)
    return helperCall("__tail__", yield inner(list([...items.slice(0, -1), head])), yield inner(tail));
  const index = items.findIndex((item) => spliced(item) !== undefined);
  const [before, rest] = [list(items.slice(0, index)), list(items.slice(index + 1))];
  return helperCall("__splice__", yield inner(before), spliced(items[index])!, yield inner(rest));
}

const splices = (items: readonly Term[]): boolean =>
  items.some((item) => spliced(item) !== undefined) ||
  spliced(argsOf(items.at(-1)!, "|", 2)?.[0] ?? NIL) !== undefined;

/** `receiver.unquote(name)`, with `nil` for `args` if none follow it. */
function* escapeDot(dot: Term, args: Term, inner: Escaper): Recursion<Term> {
  const { receiver, meta } = asRemoteCall(dot)!;
  return helperCall(
    "__dot__",
    yield inner(receiver),
    unquotedAfterDot(dot)!,
    yield inner(args),
    yield inner(meta),
  );
}

/** An inner quote keeps the unquotes of its body. */
function* escapeQuote(
  { head, meta, args }: Call,
  inner: Escaper,
  plain: Override | undefined,
): Recursion<Term> {
  const options = yield* each(args.slice(0, -1), inner);
  return callNode("{}", [head, yield inner(meta), list([...options, escape(args.at(-1)!, plain)])]);
}

const leavingFragments =
  (plain: Override | undefined): Override =>
  (part, inner) => {
    const items = listItems(part);
    if (items) return splices(items) ? escapeSplicing(items, inner) : undefined;
    const pair = tupleItems(part, 2);
    if (pair?.some((item) => spliced(item) !== undefined)) return inner(callNode("{}", pair));
    const call = asCall(part);
    if (!call) return plain?.(part, inner);
    if (unquotedAfterDot(part) !== undefined) return escapeDot(part, NIL, inner);
    if (unquotedAfterDot(call.head) !== undefined) return escapeDot(call.head, list(call.args), inner);
    if (argsOf(part, "quote", 1) ?? argsOf(part, "quote", 2)) return escapeQuote(call, inner, plain);
    return unquoted(part) ?? plain?.(part, inner);
  };

const KEPT_METADATA = new Set<Term | undefined>(["line", "no_parens", "delimiter"].map(atom));

const pruning: Override = (part, inner) => {
  const entries = listItems(metaOf(part)) ?? [];
  const kept = entries.filter((entry) => KEPT_METADATA.has(tupleItems(entry, 2)?.[0]));
  return kept.length < entries.length ? inner(withMeta(part, list(kept))) : undefined;
};

def(
  "escape(expr, opts \\\\ [])",
  [is.term, is.options],
  "Code that evaluates to the given value.",
  function* (value, options) {
    const plain = keywordFlag(options, "prune_metadata") ? pruning : undefined;
    const code = yield* escapeWithCallbacks(
      value,
      keywordFlag(options, "unquote") ? leavingFragments(plain) : plain,
    );
    const isMarked = keywordFlag(options, "generated") && tupleItems(code, 3);
    return isMarked ? withMeta(code, keywordPut(metaOf(code), "generated", TRUE)) : code;
  },
);

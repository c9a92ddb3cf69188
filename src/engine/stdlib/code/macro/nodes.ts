// Building nodes, taking them apart, and telling what they are.

import { nextCounter, openModules } from "../../../expand";
import { call, functionClause, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { argsOf, asCall, asRemoteCall, asVariable, variableNode } from "../../../syntax";
import {
  Atom,
  Cons,
  EMPTY,
  ERROR,
  Fun,
  OK,
  Pid,
  type Term,
  Tuple,
  bool,
  errorTuple,
  isBinary,
  isList,
  isNumeric,
  keyword,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../../term";
import { pipe, unpipe } from "../../kernel/pipe";

const { def } = library("Macro");

const uniqueVariable = (name: string, context: Atom): Term =>
  variableNode(
    name,
    context,
    keyword({ counter: nextCounter(openModules().has(context) ? context : undefined) }),
  );

const argumentNames = (amount: number): string[] =>
  Array.from({ length: amount }, (_, index) => `arg${index + 1}`);

def(
  "var(var, context)",
  [is.atom, is.atom],
  "The node of a variable. With the context `nil` it is the caller's.",
  ({ name }, context) => variableNode(name, context),
);
def(
  "unique_var(var, context)",
  [is.atom, is.atom],
  "The node of a variable that clashes with no other.",
  ({ name }, context) => uniqueVariable(name, context),
);
def(
  "generate_arguments(amount, context)",
  [is.count, is.atom],
  "The variables `arg1`, `arg2` and so on.",
  (amount, context) => list(argumentNames(amount).map((name) => variableNode(name, context))),
);
def(
  "generate_unique_arguments(amount, context)",
  [is.count, is.atom],
  "Like `generate_arguments/2`, with variables that clash with no others.",
  (amount, context) => list(argumentNames(amount).map((name) => uniqueVariable(name, context))),
);

def(
  "update_meta(quoted, fun)",
  [is.term, is.term],
  "Passes a node's metadata, if it has any, through `fun`.",
  function* (node, fun) {
    const [head, meta, args] = tupleItems(node, 3) ?? [];
    return meta !== undefined && isList(meta) ? tuple(head, yield call(fun, meta), args) : node;
  },
);

def(
  "decompose_call(ast)",
  [is.term],
  "`{name, args}` for a local call, `{receiver, name, args}` for a remote one, or `:error`.",
  (node) => {
    const [remote, local, variable] = [asRemoteCall(node), asCall(node), asVariable(node)];
    if (remote && (remote.receiver instanceof Atom || remote.receiver instanceof Tuple))
      return tuple(remote.receiver, remote.name, list(remote.args));
    if (local?.head instanceof Atom && local.head.name !== "{}") return tuple(local.head, list(local.args));
    return variable ? tuple(variable.name, EMPTY) : ERROR;
  },
);

def(
  "pipe(expr, call_args, position)",
  [is.term, is.term, is.index],
  "Puts `expr` among a call's arguments, as `|>` does.",
  pipe,
);
def(
  "unpipe(expr)",
  [is.term],
  "The steps of a pipeline, each with the position that it is piped into.",
  (node) => list(unpipe(node).map((step) => tuple(step, 0))),
);

/** The first node that `partsOf` refuses by giving `undefined`. */
function firstRefused(root: Term, partsOf: (node: Term) => readonly Term[] | undefined): Term | undefined {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    const parts = partsOf(node);
    if (!parts) return node;
    for (const part of parts.toReversed()) pending.push(part);
  }
  return undefined;
}

function validParts(node: Term): readonly Term[] | undefined {
  if (node instanceof Cons && !listItems(node)) throw functionClause("Macro", "validate", [node]);
  const [head, meta, args] = tupleItems(node, 3) ?? [];
  if (meta !== undefined)
    return isList(meta) && (args instanceof Atom || isList(args)) ? [head, args] : undefined;
  const isLeaf =
    isNumeric(node) ||
    isBinary(node) ||
    node instanceof Atom ||
    node instanceof Pid ||
    (node instanceof Fun && node.origin.type === "external");
  return isLeaf ? [] : (tupleItems(node, 2) ?? listItems(node));
}

def("validate(expr)", [is.term], "`:ok` for valid quoted code, or else `{:error, part}`.", (ast) => {
  const invalid = firstRefused(ast, validParts);
  return invalid === undefined ? OK : errorTuple(invalid);
});

const MODIFIERS =
  "integer float binary bytes bitstring bits utf8 utf16 utf32 signed unsigned big little native".split(" ");

/** Whether a segment's type names no variable size and no macro. */
function isLiteralType(type: Term): boolean {
  const sides = argsOf(type, "-", 2);
  if (sides) return sides.every(isLiteralType);
  const sizes = argsOf(type, "*", 2) ?? argsOf(type, "size", 1) ?? argsOf(type, "unit", 1);
  return sizes
    ? sizes.every((size) => typeof size === "number")
    : typeof type === "number" ||
        MODIFIERS.some((name) => asVariable(type)?.name.name === name || argsOf(type, name, 0));
}

function literalSegment(segment: Term): Term {
  const [value, type] = argsOf(segment, "::", 2) ?? [];
  return type !== undefined && isLiteralType(type) ? value : segment;
}

function literalParts(node: Term): readonly Term[] | undefined {
  if (isNumeric(node) || isBinary(node) || node instanceof Atom) return [];
  return (
    tupleItems(node, 2) ??
    listItems(node) ??
    argsOf(node, "{}") ??
    argsOf(node, "%{}") ??
    argsOf(node, "%", 2) ??
    argsOf(node, "__aliases__") ??
    argsOf(node, "<<>>")?.map(literalSegment)
  );
}

def(
  "quoted_literal?(term)",
  [is.term],
  "Whether quoted code is plain data, with no call or variable in it.",
  (ast) => bool(firstRefused(ast, literalParts) === undefined),
);

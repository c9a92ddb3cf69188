// A guard's name is a macro. Its expression is expanded once, where it is defined, and each use fills that in.

import type { Expr, Segment, Slot } from "../../compile";
import { type Env, SNAPSHOT, escape, expandClause, verbatim } from "../../expand";
import { toCode } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { asVariable, callNode, remoteNode, variableNode } from "../../syntax";
import {
  type Atom,
  EMPTY,
  Handle,
  NIL,
  type Term,
  TermMap,
  Tuple,
  atom,
  keyword,
  list,
  tuple,
} from "../../term";
import { defmacro } from "../kernel/declare";
import { payload } from "../support/checks";
import { define } from "./clauses";
import { type Head, patternOf, readHead } from "./head";
import { definitions, draftAt, hiddenCall, isSnapshot, requireModuleBody } from "./declare";

interface Guard {
  readonly module: Atom;
  readonly parameters: readonly Expr[];
  readonly test: Expr;
}

function checkedHead(ast: Term): Head {
  const head = readHead(ast);
  const invalid = `invalid syntax in defguard ${toCode(head?.node ?? ast)}`;
  if (!head?.parameters.map(patternOf).every(asVariable)) throw argumentError(invalid);
  if (head.guards.length > 1) throw argumentError(`${invalid}, only a single when clause is allowed`);
  return head;
}

for (const [name, kind, doc] of [
  ["defguard", "defmacro", "Names a guard expression, for use in guards and anywhere else."],
  ["defguardp", "defmacrop", "Like `defguard`, but only for its own module."],
])
  defmacro(`${name}(guard)`, [is.term], doc, (env, ast) => {
    requireModuleBody(env, `${kind}/2`);
    return hiddenCall("guard", atom(kind), verbatim(ast, { unquote: true }), SNAPSHOT);
  });

definitions.def(
  "guard(kind, ast, snapshot)",
  [is.oneOf("defmacro", "defmacrop"), is.term, isSnapshot],
  "",
  function* (kind, ast, { env }) {
    const draft = draftAt(env);
    const head = checkedHead(ast);
    const parameters = head.parameters.map(patternOf);
    let options: Term = NIL;
    if (head.guards.length > 0) {
      const inside: Env = {
        ...env,
        function: { name: head.name, arity: parameters.length },
        variables: TermMap.empty,
      };
      const source = { parameters, guards: head.guards, body: keyword({ do: NIL }), kind: "def" };
      const { patterns, guards } = yield* expandClause(source, inside);
      const guard = new Handle<Guard>({ module: draft.name, parameters: patterns, test: guards[0] });
      const context = remoteNode(
        variableNode("__CALLER__"),
        "context",
        [],
        keyword({ no_parens: atom("true") }),
      );
      const args = parameters.map((each) => (asVariable(each)!.name === atom("_") ? NIL : each));
      options = keyword({ do: hiddenCall("fill_guard", guard, list(args), context) });
    }
    yield* define(draft, { kind, call: head.node, options }, env);
    return tuple(atom(head.name), parameters.length);
  },
);

definitions.def(
  "fill_guard(guard, args, context)",
  [payload<Guard>(), is.items, is.atom],
  "",
  ({ module, parameters, test }, args, context) => {
    const argumentFor = (slot: Slot): Term =>
      args[parameters.findIndex((each) => each.kind === "bind" && each.slot === slot)];
    if (context !== NIL) return codeOf(test, argumentFor);

    // Outside a guard an argument may have effects, so each one is evaluated once, beforehand.
    const variables = new Map<Slot, Term>();
    const code = codeOf(test, (slot) => {
      if (!variables.has(slot)) variables.set(slot, variableNode(`arg${variables.size + 1}`, module));
      return variables.get(slot)!;
    });
    const sides = [[...variables.values()], [...variables.keys()].map(argumentFor)].map((items) =>
      callNode("{}", items),
    );
    return callNode("__block__", [callNode("=", sides), code]);
  },
);

/** An expanded guard as quoted code again. */
function codeOf(expr: Expr, variable: (slot: Slot) => Term): Term {
  const code = (inner: Expr): Term => codeOf(inner, variable);
  switch (expr.kind) {
    case "literal":
      return escape(expr.value);
    case "variable":
      return variable(expr.slot);
    case "remote":
      return remoteNode(expr.module, expr.name.name, expr.args.map(code));
    case "block":
      return callNode("__block__", expr.body.map(code));
    case "tuple":
      return expr.items.length === 2 ? new Tuple(expr.items.map(code)) : callNode("{}", expr.items.map(code));
    case "list": {
      const [items, tail] = [expr.items.map(code), code(expr.tail)];
      return list(tail === EMPTY ? items : [...items.slice(0, -1), callNode("|", [items.at(-1)!, tail])]);
    }
    case "map": {
      const pairs = expr.pairs.map((pair) => new Tuple(pair.map(code)));
      return callNode("%{}", expr.base ? [callNode("|", [code(expr.base), list(pairs)])] : pairs);
    }
    case "bitstring":
      return callNode(
        "<<>>",
        expr.segments.map((segment) => callNode("::", [code(segment.value), modifiersOf(segment, code)])),
      );
    default:
      throw new Error(`a guard cannot hold an expression of the kind "${expr.kind}"`);
  }
}

function modifiersOf({ type, size, unit, little }: Segment, code: (expr: Expr) => Term): Term {
  const modifiers: Term[] = [callNode(type, [])];
  if (little) modifiers.push(callNode("little", []));
  if (size) modifiers.push(callNode("size", [code(size)]), callNode("unit", [unit]));
  return modifiers.reduce((left, right) => callNode("-", [left, right]));
}

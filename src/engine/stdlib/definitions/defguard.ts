// A guard's name is a macro. Its expression is expanded once, where it is defined, and each use fills that in.

import type { Expr } from "../../compile";
import { type Env, SNAPSHOT, expandClause, splitGuards, verbatim } from "../../expand";
import { toCode } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { asVariable, callNode, remoteNode, variableNode } from "../../syntax";
import { type Atom, Handle, NIL, type Term, TermMap, atom, keyword, list, tuple } from "../../term";
import { defmacro, markGenerated } from "../kernel/declare";
import { payload } from "../support/checks";
import { define } from "./clauses";
import { codeOf } from "./expanded-code";
import { type Head, patternOf, readHead } from "./head";
import { definitions, draftAt, hiddenCall, isSnapshot, requireModuleBody } from "./declare";

interface Guard {
  readonly module: Atom;
  readonly parameters: readonly Expr[];
  readonly test: Expr;
}

function checkedHead(ast: Term): Head {
  const head = readHead(ast);
  const invalid = `invalid syntax in defguard ${toCode(splitGuards([ast]).parameters[0])}`;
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
    const positionOf = (expr: Expr): number => {
      if (expr.kind !== "variable")
        throw new Error(`a guard cannot hold an expression of the kind "${expr.kind}"`);
      return parameters.findIndex((each) => each.kind === "bind" && each.slot === expr.slot);
    };
    return guardCode(module, args, context !== NIL, (argument) =>
      codeOf(test, (expr) => argument(positionOf(expr))),
    );
  },
);

/** The code that `build` makes of the arguments. Outside a guard they may have effects, so each is evaluated once, beforehand. */
export function guardCode(
  module: Atom,
  args: readonly Term[],
  isInGuard: boolean,
  build: (argument: (position: number) => Term) => Term,
): Term {
  if (isInGuard) return build((position) => args[position]);
  const variables = new Map<number, Term>();
  const code = build((position) => {
    if (!variables.has(position)) variables.set(position, variableNode(`arg${variables.size + 1}`, module));
    return variables.get(position)!;
  });
  const used = [...variables.keys()].sort((a, b) => a - b);
  const sides = [used.map((position) => variables.get(position)!), used.map((position) => args[position])];
  const binding = callNode(
    "=",
    sides.map((items) => callNode("{}", items)),
  );
  return markGenerated(callNode("__block__", [binding, code]), args);
}

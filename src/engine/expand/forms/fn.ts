import { type Clause, type Expr, type FnExpr, noClauseFor } from "../../compile";
import { type Site, type Task, functionClause } from "../../runtime";
import { argsOf, asCall, callNode, metaOf } from "../../syntax";
import { NIL, type Term, atom, funOrigin, keywordEntries, keywordPut, list } from "../../term";
import { type Env, keptLocation } from "../env/env";
import { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError } from "../messages/diagnostics";
import { type Head, asStab, expandChosen, expandHead, expandStabs, scoped, splitGuards } from "./clauses";
import { requireExpression } from "./context";

export function fnExpr(clauses: readonly Clause[], site: Site, within = site.function): FnExpr {
  const enclosing = site.module && within;
  const module = enclosing ? site.module : atom("erl_eval");
  const name = enclosing ? `-${enclosing.name}/${enclosing.arity}-fun-0-` : "-expr/6-fun-0-";
  const origin = funOrigin("local", module, atom(name));
  return {
    kind: "fn",
    clauses,
    origin,
    noMatch: (...args) => noClauseFor(module, name, clauses, args),
    site,
  };
}

export function* expandFn(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "fn");
  const refuse = (message: string) => compileError(scope.env, form.node, message);
  const stabs = form.args.map(asStab);
  // Only a macro can build such a `fn`, and this is the kind of error that Elixir raises for it.
  if (!stabs.every((stab) => stab !== undefined))
    throw functionClause("Kernel.SpecialForms", "fn", [list(form.args)]);
  if (stabs.some(({ parameters }) => parameters.some((parameter) => argsOf(parameter, "\\\\", 2))))
    throw refuse("anonymous functions cannot have optional arguments");
  if (new Set(stabs.map(({ parameters }) => parameters.length)).size !== 1)
    throw refuse("cannot mix clauses with different arities in anonymous functions");
  const site = scope.site(form.node);
  const inMacro = scope.specials.caller && site.function;
  const named = inMacro && { name: `MACRO-${inMacro.name}`, arity: inMacro.arity + 1 };
  return fnExpr(yield* expandStabs(stabs, scope), site, named);
}

interface ClauseSource extends Head {
  /** The keyword list of `do:` and any `rescue:`, `catch:`, `else:` and `after:`. */
  readonly body: Term;
  /** `def` or one of its kin. A macro's clause gets one more pattern, in front, for its caller. */
  readonly kind: string;
}

/** One clause of a `def`. `env.function` names the function, and `env.variables` should be empty. */
export function expandClause(source: ClauseSource, outside: Env): Task<Clause> {
  const definition = outside.expansion?.before ?? NIL;
  const kept = keptLocation(definition);
  const [head = NIL] = splitGuards(asCall(definition)?.args.slice(0, 1) ?? []).parameters;
  const env = kept ? { ...outside, ...kept, keepsLocation: true } : outside;
  const caller = source.kind.startsWith("defmacro") ? {} : undefined;
  const sections = keywordEntries(source.body);
  const isPlain = sections?.length === 1 && sections[0][0].name === "do";
  return scoped(new Scope(env, { caller }), function* (scope) {
    const { patterns, guards } = yield* expandHead(source, head, scope);
    const code = isPlain
      ? sections[0][1]
      : callNode("try", [source.body], keywordPut(metaOf(head), "origin", atom(source.kind)));
    const body = yield* expandChosen({ node: head, body: code }, scope);
    return {
      patterns: caller ? [{ kind: "bind", slot: caller }, ...patterns] : patterns,
      guards,
      body,
      written: source,
    };
  });
}

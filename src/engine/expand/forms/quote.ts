import { type Expr, literal, literalValues } from "../../compile";
import { show, toCode } from "../../print";
import { type Task, argumentError } from "../../runtime";
import { callNode } from "../../syntax";
import {
  Atom,
  EMPTY,
  FALSE,
  NIL,
  TRUE,
  type Term,
  atom,
  binary,
  bool,
  isBinary,
  keywordDelete,
  keywordEntries,
  tuple,
} from "../../term";
import type { Env } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expandAll } from "../expand";
import { expandFully } from "../macros/expand-once";
import { compileError } from "../messages/diagnostics";
import { type Quoting, annotate } from "../quoting/annotate";
import { type Holes, findHoles } from "../quoting/unquote";
import { isVerbatim, takesFragments } from "../quoting/verbatim";
import { optionsByName } from "./clauses";

const OPTIONS = ["bind_quoted", "context", "file", "generated", "line", "location", "unquote"];

export const quotingIn = (env: Env): Quoting => ({
  env,
  context: env.module ?? atom("Elixir"),
  unquote: true,
});

export function* expandQuote({ node, meta, args }: Form, scope: Scope): Task<Expr> {
  const { env } = scope;
  const refuse = (message: string) => compileError(env, node, message);
  const lists = args.map(keywordEntries);
  if (!lists.every((entries) => entries !== undefined)) throw refuse(`invalid arguments for "quote"`);
  const options = optionsByName(lists.flat());
  const body = options.get("do");
  if (body === undefined) throw refuse(`missing :do option in "quote"`);
  const names = lists.flat().map(([{ name }]) => name);
  const unknown = names.toSpliced(names.indexOf("do"), 1).find((name) => !OPTIONS.includes(name));
  if (unknown) throw refuse(`unsupported option :${unknown} given to quote`);
  const bound = keywordEntries(yield* expandFully(options.get("bind_quoted") ?? EMPTY, env));
  if (!bound)
    throw refuse(
      `invalid :bind_quoted for quote, expected a keyword list of variable names, got: ${toCode(options.get("bind_quoted")!)}`,
    );

  const unquoting = options.get("unquote") ?? bool(!options.has("bind_quoted"));
  if (unquoting !== TRUE && unquoting !== FALSE)
    throw argumentError(`invalid runtime value for option :unquote in quote, got: ${toCode(unquoting)}`);
  const unquote = isVerbatim(node) ? takesFragments(node) : unquoting === TRUE;
  // A definition's fragments are not checked here: the compiler refuses a bad one later.
  const holesOf = (ast: Term): Holes =>
    unquote ? findHoles(ast, { checksValues: !isVerbatim(node) }) : { holes: [], fill: () => ast };
  const keepsLocation = options.get("location") === atom("keep");
  const defaults = {
    context: quotingIn(env).context,
    line: keepsLocation ? TRUE : FALSE,
    file: keepsLocation ? binary(env.file) : NIL,
    generated: FALSE,
  };
  const settings = yield* expandAll(
    Object.entries(defaults).map(([key, value]) => options.get(key) ?? value),
    scope,
  );

  /** The settings may only be known when the quote runs. */
  const prepare = (values: readonly Term[]): ((parts: readonly Term[]) => Term) => {
    const quoting = { ...checkedSettings(values), env, unquote };
    const { fill } = holesOf(isVerbatim(node) ? body : annotate(body, quoting));
    if (bound.length === 0) return fill;
    const variableMeta = keywordDelete(keywordDelete(meta, "column"), "context");
    return (parts) => {
      const matches = bound.map(([name], index) =>
        callNode("=", [tuple(name, variableMeta, quoting.context), parts[index]]),
      );
      return callNode("__block__", [...matches, fill(parts.slice(bound.length))]);
    };
  };
  const known = literalValues(settings);
  const prepared = known && prepare(known);
  const parts = yield* expandAll([...bound.map(([, value]) => value), ...holesOf(body).holes], scope);
  if (prepared && parts.length === 0) return literal(prepared([]));
  if (env.context)
    throw refuse(
      `cannot invoke remote function :elixir_quote.shallow_validate_ast/1 inside a ${env.context}\nunquote checks its value while running. Write the tuples of the tree instead.`,
    );
  const code = (...values: Term[]): Term => (prepared ?? prepare(values))(values.slice(settings.length));
  return { kind: "native", code, args: [...settings, ...parts], neverPauses: true, site: scope.site(node) };
}

function checkedSettings([context, line, file, generated]: readonly Term[]): Omit<
  Quoting,
  "env" | "unquote"
> {
  const invalid = (option: string, value: Term) =>
    argumentError(`invalid runtime value for option :${option} in quote, got: ${show(value)}`);
  if (!(context instanceof Atom) || context === NIL) throw invalid("context", context);
  if (typeof line !== "number" && line !== TRUE && line !== FALSE) throw invalid("line", line);
  if (file !== NIL && !isBinary(file)) throw invalid("file", file);
  if (generated !== TRUE && generated !== FALSE) throw invalid("generated", generated);
  return {
    context,
    line: typeof line === "number" ? line : line === TRUE || undefined,
    file: file === NIL ? undefined : file,
    generated: generated === TRUE,
  };
}

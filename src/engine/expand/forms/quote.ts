import { type Expr, literal, literalValues } from "../../compile";
import { show, toCode } from "../../print";
import { type Task, argumentError, caseClause } from "../../runtime";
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
  keywordGet,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../term";
import type { Env } from "../env/env";
import type { Scope } from "../env/scope";
import { type Form, expandAll } from "../expand";
import { expandFully } from "../macros/expand-once";
import { compileError } from "../messages/diagnostics";
import { type Quoting, annotate } from "../quoting/annotate";
import { type Holes, findHoles } from "../quoting/unquote";
import { isVerbatim, takesFragments } from "../quoting/verbatim";
import type { Options } from "./directive";
import { constantOf, readOptions } from "./options";

const OPTIONS = ["bind_quoted", "context", "file", "generated", "line", "location", "unquote"];

export const quotingIn = (env: Env): Quoting => ({
  env,
  context: env.module ?? atom("Elixir"),
  unquote: true,
});

const invalidValue = (option: string, shown: string) =>
  argumentError(`invalid runtime value for option :${option} in quote, got: ${shown}`);

/** The body, and the options from both of its lists. */
function* readQuote(form: Form, scope: Scope): Task<{ body: Term; options: Map<string, Term> }> {
  const refuse = (message: string) => compileError(scope.env, form.node, message);
  const last = listItems(form.args.at(-1)!);
  if (!last) throw refuse(`invalid arguments for "quote"`);
  const index = last.findIndex((item) => tupleItems(item, 2)?.[0] === atom("do"));
  if (index < 0) throw refuse(`missing :do option in "quote"`);
  const options = new Map<string, Term>();
  for (const written of [list(last.toSpliced(index, 1)), ...form.args.slice(0, -1)])
    for (const option of yield* readOptions(form, written, OPTIONS, scope)) options.set(...option);
  return { body: tupleItems(last[index], 2)![1], options };
}

/** An option that must be `true` or `false` while compiling. */
function* flag(options: Options, name: string, fallback: boolean, scope: Scope): Task<boolean> {
  const value = yield* constantOf(options.get(name) ?? bool(fallback), scope);
  if (value !== TRUE && value !== FALSE) throw invalidValue(name, toCode(value));
  return value === TRUE;
}

/** The code of `context:`, `line:` and `file:`, whose values may only be known when the quote runs. */
function* expandSettings(options: Options, scope: Scope): Task<Expr[]> {
  const { env } = scope;
  const location = options.has("location") ? yield* constantOf(options.get("location")!, scope) : undefined;
  if (location !== undefined && location !== atom("keep"))
    throw caseClause(tuple(atom("location"), location));
  const place = location
    ? [TRUE, binary(env.file)]
    : [options.get("line") ?? FALSE, options.get("file") ?? NIL];
  return yield* expandAll([options.get("context") ?? quotingIn(env).context, ...place], scope);
}

/** Only a `line:` that is known while compiling may be a boolean, and only such a `file:` may be `nil`. */
function checkedSettings([context, line, file]: readonly Term[], settings: readonly Expr[]) {
  const [, isLineKnown, isFileKnown] = settings.map(({ kind }) => kind === "literal");
  if (!(context instanceof Atom) || context === NIL) throw invalidValue("context", show(context));
  if (typeof line !== "number" && !(isLineKnown && (line === TRUE || line === FALSE)))
    throw invalidValue("line", show(line));
  if (!isBinary(file) && !(isFileKnown && file === NIL)) throw invalidValue("file", show(file));
  return {
    context,
    line: typeof line === "number" ? line : line === TRUE || undefined,
    file: file === NIL ? undefined : file,
  };
}

const whole = (ast: Term): Holes => ({ holes: [], fill: () => ast });

/** A definition's fragments are not checked here: the compiler refuses a bad one later. */
function* expandVerbatim({ node, args }: Form, scope: Scope): Task<Expr> {
  const body = keywordGet(args[0], "do")!;
  const { holes, fill } = takesFragments(node) ? findHoles(body, { checksValues: false }) : whole(body);
  if (holes.length === 0) return literal(body);
  const code = (...values: Term[]): Term => fill(values);
  return {
    kind: "native",
    code,
    args: yield* expandAll(holes, scope),
    neverPauses: true,
    site: scope.site(node),
  };
}

export function* expandQuote(form: Form, scope: Scope): Task<Expr> {
  const { node, meta } = form;
  if (isVerbatim(node)) return yield* expandVerbatim(form, scope);
  const { env } = scope;
  const refuse = (message: string) => compileError(env, node, message);
  const { body, options } = yield* readQuote(form, scope);
  const bindings = options.get("bind_quoted") ?? EMPTY;
  const bound = keywordEntries(yield* expandFully(bindings, env));
  if (!bound)
    throw refuse(
      `invalid :bind_quoted for quote, expected a keyword list of variable names, got: ${toCode(bindings)}`,
    );
  const unquote = yield* flag(options, "unquote", !options.has("bind_quoted"), scope);
  const generated = yield* flag(options, "generated", false, scope);
  const settings = yield* expandSettings(options, scope);
  const holesOf = unquote ? findHoles : whole;
  const { holes } = holesOf(body);
  if (env.context && holes.length > 0)
    throw refuse(
      "unquote is not allowed when quote is used inside a pattern or guard\nWrite the tuples of the tree instead, as in {:name, _, [argument]}.",
    );

  const prepare = (values: readonly Term[]): Holes["fill"] => {
    const quoting = { ...checkedSettings(values, settings), env, unquote, generated, refusesAmbiguity: true };
    const { fill } = holesOf(annotate(body, quoting));
    if (bound.length === 0) return fill;
    const variableMeta = keywordDelete(meta, "column");
    return (parts) => {
      const matches = bound.map(([name], index) =>
        callNode("=", [tuple(name, variableMeta, quoting.context), parts[index]]),
      );
      return callNode("__block__", [...matches, fill(parts.slice(bound.length))]);
    };
  };
  const known = literalValues(settings);
  const prepared = known && prepare(known);
  const parts = yield* expandAll([...bound.map(([, value]) => value), ...holes], scope);
  const constants = holes.length === 0 ? literalValues(parts) : undefined;
  if (prepared && constants) return literal(prepared(constants));
  if (env.context) throw refuse(`the options of quote must be literals inside a ${env.context}`);
  const code = (...values: Term[]): Term => (prepared ?? prepare(values))(values.slice(settings.length));
  return { kind: "native", code, args: [...settings, ...parts], neverPauses: true, site: scope.site(node) };
}

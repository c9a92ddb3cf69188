import { type Expr, literal, variable } from "../compile";
import { show, toCode } from "../print";
import { type Raised, type Task, stacktraceOf } from "../runtime";
import { argsOf, asVariable } from "../syntax";
import { type Atom, type Handle, NIL, type Term, binary, isBinary, isNumeric } from "../term";
import { expandAliasDirective, expandAliasName } from "./alias";
import { expandBitstring } from "./bitstring";
import { expandCapture } from "./capture";
import { expandCase, expandCond, expandReceive } from "./case";
import { expandTuple } from "./collection";
import { requireExpression } from "./context";
import { compileError, warn, warnIfWritten } from "./diagnostics";
import { type Env, writtenSpan } from "./env";
import { envToStruct } from "./env-struct";
import { type Expander, type Form, expand, expandAll } from "./expand";
import { expandFn } from "./fn";
import { expandFor } from "./for";
import { expandImport, expandRequire } from "./import";
import { expandMap, expandStruct } from "./map";
import { openModuleOf } from "./open-module";
import { expandMatch, expandPin } from "./pattern";
import { expandQuote } from "./quote";
import type { Scope } from "./scope";
import { expandTry } from "./try";
import { findBinding } from "./variable";
import { expandWith } from "./with";

/** Only a block's last value counts, so a bare value before it does nothing. */
function warnOfIdle({ node, args }: Form, env: Env): void {
  for (const statement of args.slice(0, -1)) {
    const [found, attribute] = [statement, argsOf(statement, "@", 1)?.[0] ?? NIL].map(asVariable);
    const idle = "in code block has no effect as it is never returned";
    if (isNumeric(statement) || isBinary(statement))
      warn(
        env,
        node,
        `code block contains unused literal ${show(statement)} (remove the literal or assign it to _ to avoid warnings)`,
      );
    else if (found && findBinding(env.variables, found))
      warnIfWritten(
        env,
        statement,
        `variable ${found.name.name} ${idle} (remove the variable or assign it to _ to avoid warnings)`,
      );
    else if (attribute)
      warnIfWritten(
        env,
        statement,
        `module attribute @${attribute.name.name} ${idle} (remove the attribute or assign it to _ to avoid warnings)`,
      );
  }
}

function* expandBlock(form: Form, scope: Scope): Task<Expr> {
  const { args } = form;
  if (args.length > 1) requireExpression(form, scope, "a block");
  if (writtenSpan(scope.env, form.node)) warnOfIdle(form, scope.env);
  const body: Expr[] = [];
  for (const statement of args) body.push(yield* expand(statement, scope));
  return body.length === 1 ? body[0] : { kind: "block", body };
}

function* expandSuper(form: Form, scope: Scope): Task<Expr> {
  requireExpression(form, scope, "super");
  const name = superName(form.args.length, form.node, scope.env);
  const { caller } = scope.specials;
  return {
    kind: "local",
    name,
    args: [...(caller ? [variable(caller)] : []), ...(yield* expandAll(form.args, scope))],
  };
}

function superName(arity: number, node: Term, env: Env): string {
  const module = openModuleOf(env);
  if (!module || !env.function)
    throw compileError(env, node, `cannot invoke super outside ${module ? "function" : "module"}`);
  return module.superName(arity, node, env);
}

const refuse =
  (message: (form: Form) => string): Expander =>
  (form, scope) => {
    throw compileError(scope.env, form.node, message(form));
  };

const ANY_ARITY = undefined;

const FORMS = new Map<string, readonly [arities: readonly number[] | undefined, Expander]>([
  ["__block__", [ANY_ARITY, expandBlock]],
  ["__aliases__", [ANY_ARITY, expandAliasName]],
  ["{}", [ANY_ARITY, expandTuple]],
  ["%{}", [ANY_ARITY, expandMap]],
  ["%", [[2], expandStruct]],
  ["<<>>", [ANY_ARITY, expandBitstring]],
  ["=", [[2], expandMatch]],
  ["^", [[1], expandPin]],
  ["&", [[1], expandCapture]],
  ["fn", [ANY_ARITY, expandFn]],
  ["case", [[2], expandCase]],
  ["cond", [[1], expandCond]],
  ["receive", [[1], expandReceive]],
  ["try", [[1], expandTry]],
  ["for", [ANY_ARITY, expandFor]],
  ["with", [ANY_ARITY, expandWith]],
  ["quote", [[1, 2], expandQuote]],
  ["alias", [[1, 2], expandAliasDirective]],
  ["require", [[1, 2], expandRequire]],
  ["import", [[1, 2], expandImport]],
  ["super", [ANY_ARITY, expandSuper]],
  ["unquote", [[1], refuse(() => "unquote called outside quote")]],
  ["unquote_splicing", [[1], refuse(() => "unquote_splicing called outside quote")]],
  [
    "->",
    [
      [2],
      refuse(
        () =>
          "misplaced operator ->\nClauses only mean something to fn, case, cond and other macros that look for them. A function cannot take them.",
      ),
    ],
  ],
  ["::", [[2], refuse(() => "misplaced operator ::/2\nIt belongs inside <<>> or in a typespec.")]],
  [
    "|",
    [
      [2],
      refuse(
        () =>
          "misplaced operator |/2\nIt goes before the tail of a list, [head | tail], or after the map in an update, %{map | key: value}.",
      ),
    ],
  ],
  [".", [ANY_ARITY, refuse(({ node }) => `invalid call ${toCode(node)}`)]],
]);

export function specialForm(name: string, arity: number): Expander | undefined {
  const form = FORMS.get(name);
  return form && (form[0]?.includes(arity) ?? true) ? form[1] : undefined;
}

/** The value of `__MODULE__`, `__DIR__` or `__ENV__`, which are known while compiling. */
export function compileTimeValue(name: string, env: Env): Term | undefined {
  if (name === "__MODULE__") return env.module ?? NIL;
  if (name === "__DIR__") return binary(env.file.includes("/") ? env.file.replace(/\/[^/]*$/, "") : ".");
  return name === "__ENV__" ? envToStruct(env) : undefined;
}

/** The special forms that look like variables. */
export function pseudoVariable({ name }: Atom, node: Term, scope: Scope): Expr | undefined {
  if (!name.startsWith("__")) return undefined;
  const { env, specials } = scope;
  const reading = <Payload>(slot: object, read: (payload: Payload) => Term): Expr => ({
    kind: "native",
    code: (handle) => read((handle as Handle<Payload>).payload),
    args: [variable(slot)],
    neverPauses: true,
  });
  if (name === "__CALLER__") {
    if (!specials.caller)
      throw compileError(env, node, "__CALLER__ is available only inside defmacro and defmacrop");
    return reading<Env>(specials.caller, envToStruct);
  }
  if (name === "__STACKTRACE__") {
    if (specials.error) return reading<Raised>(specials.error, stacktraceOf);
    throw compileError(
      env,
      node,
      "__STACKTRACE__ is available only inside catch and rescue clauses of try expressions",
    );
  }
  if (name === "__ENV__" && env.context === "match") requireExpression({ node }, scope, name);
  const value = compileTimeValue(name, { ...env, line: scope.site(node).line });
  return value === undefined ? undefined : literal(value);
}

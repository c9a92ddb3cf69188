// `assert` and `refute`, which read their argument's tree to tell what went wrong.

import { type Env, KERNEL, expandOnce, specialForm } from "../../../expand";
import { inspect, toCode } from "../../../print";
import { type Task, argumentError, callRemote, machine } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Call, argsOf, asCall, callNode, variableNode } from "../../../syntax";
import {
  Atom,
  EMPTY,
  FALSE,
  TRUE,
  type Term,
  atom,
  binary,
  bool,
  equals,
  isTruthy,
  keyword,
  list,
  tuple,
} from "../../../term";
import { NO_VALUE, assertionError } from "../assertion-error";
import { asData, assertions, def, defmacro, quote, withoutDetails } from "./declare";
import { expandPattern, matchFailure, pinnedNote, quietly } from "./patterns";

const COMPARISONS = new Set("== != === !== < > <= >= =~ in".split(" "));
/** Those that hold between a value and itself. */
const REFLEXIVE = new Set("== === <= >= =~".split(" "));

const own = (name: string): Term => variableNode(name, assertions.module.name);

/** `a = b = value` as the pattern `a = b` and the value. */
function splitChain(match: Term): [pattern: Term, value: Term] {
  const links: Call[] = [];
  let value = match;
  for (; argsOf(value, "=", 2); value = links.at(-1)!.args[1]) links.push(asCall(value)!);
  const innermost = links.pop()!.args[0];
  return [
    links.reduceRight((rest, { args, meta }) => callNode("=", [args[0], rest], meta), innermost),
    value,
  ];
}

/** Code that does what `match`, a call of `=`, does, and fails as an assertion. */
export function* checkedMatch(match: Term, code: Term, env: Env): Task {
  const [written, value] = splitChain(match);
  const pattern = yield* expandPattern(written, env);
  return quote`
    right = ${value}
    if !match?(${quietly(pattern)}, right), do: ${matchFailure(binary("match (=) failed"), pattern, code, env)}
    ${pattern} = right`;
}

const importsKernelMatch = (env: Env): boolean =>
  env.imports.some(({ module, macros }) => module === KERNEL && macros.has("match?/2"));

function* truthiness(wanted: boolean, expression: Term, code: Term, env: Env): Task {
  const check = (value: Term, args: Term): Term =>
    quote`ExUnit.Assertions.__check__(${bool(wanted)}, ${value}, ${args}, ${asData(code)})`;
  const call = asCall(expression);
  if (!call?.args.length) return check(expression, NO_VALUE);
  const { head, meta, args } = call;
  if (head instanceof Atom) {
    const isOperator = isTruthy(yield callRemote("Macro", "operator?", head, args.length));
    if (isOperator || specialForm(head.name, args.length)) return check(expression, NO_VALUE);
  }
  const expanded = yield* expandOnce(expression, env);
  if (expanded !== expression || isTruthy(yield callRemote("Macro", "quoted_literal?", list(args))))
    return check(expanded, NO_VALUE);
  const names = args.map((_, index) => own(`arg${index + 1}`));
  // One match for all, since an argument must not see what another binds.
  return quote`${list(names)} = ${list(args)}; ${check(callNode(head, names, meta), list(names))}`;
}

function* assertion(wanted: boolean, expression: Term, env: Env): Task {
  const shown = (meta: Term): Term =>
    callNode(wanted ? "assert" : "refute", [withoutDetails(expression)], meta);
  const code = shown(keyword({ line: env.line }));
  const call = asCall(expression);
  const name = call?.args.length === 2 && call.head instanceof Atom ? call.head.name : "";
  const [left, right] = call?.args ?? [];
  if (COMPARISONS.has(name))
    return quote`
      left = ${left}
      right = ${right}
      ExUnit.Assertions.__compare__(${bool(wanted)}, ${atom(name)}, ${callNode(name, [own("left"), own("right")], call!.meta)}, left, right, ${asData(code)})`;
  if (name === "match?" && importsKernelMatch(env)) {
    const pattern = yield* expandPattern(left, env);
    const message = binary(
      wanted ? "match (match?) failed" : "match (match?) succeeded, but should have failed",
    );
    return quote`
      right = ${right}
      if match?(${pattern}, right) == ${bool(wanted)}, do: ${bool(wanted)}, else: ${matchFailure(message, pattern, code, env)}`;
  }
  if (name !== "=" || !wanted) return yield* truthiness(wanted, expression, shown(EMPTY), env);
  if (argsOf(left, "when"))
    throw argumentError(
      `invalid pattern in assert/1:\n\n  ${toCode(left)}\n\nA guard needs match?/2: assert match?(${toCode(left)}, ${toCode(right)})`,
    );
  return quote`ExUnit.Assertions.__check__(true, ${yield* checkedMatch(expression, code, env)}, ${NO_VALUE}, ${asData(code)})`;
}

defmacro(
  "assert(assertion)",
  [is.term],
  "Fails unless the expression is truthy. A comparison or a match shows both its sides.",
  (env, expression) => assertion(true, expression, env),
);
defmacro(
  "refute(assertion)",
  [is.term],
  "Fails unless the expression is `false` or `nil`.",
  (env, expression) => assertion(false, expression, env),
);

def(
  "__check__(wanted, value, args, expr)",
  [is.boolean, is.term, is.term, is.term],
  "",
  function* (wanted, value, args, expr) {
    if (isTruthy(value) === wanted) return value;
    const { site } = machine;
    const message = `Expected ${wanted ? "truthy" : "false or nil"}, got ${yield* inspect(value)}`;
    throw Object.assign(assertionError(message, { args, expr }), { site });
  },
);

def(
  "__compare__(wanted, operator, holds, left, right, expr)",
  [is.boolean, is.atom, is.term, is.term, is.term, is.term],
  "",
  (wanted, { name }, holds, left, right, expr) => {
    if (isTruthy(holds) === wanted) return wanted ? TRUE : FALSE;
    const message = `${wanted ? "Assertion" : "Refute"} with ${name} failed`;
    if (name !== "in" && REFLEXIVE.has(name) !== wanted && equals(left, right))
      throw assertionError(`${message}, both sides are exactly equal`, { left, expr });
    throw assertionError(message, {
      left,
      right,
      expr,
      context: atom(name === "===" || name === "!==" ? "===" : "=="),
    });
  },
);

def(
  "__mismatch__(message, left, right, pins, expr)",
  [is.text, is.term, is.term, is.list, is.term],
  "",
  function* (message, left, right, pins, expr) {
    throw assertionError(message + (yield* pinnedNote(pins)), {
      left,
      right,
      expr,
      context: tuple(atom("match"), pins),
    });
  },
);

// The assertions on values and on what code raises, throws or exits with.

import { errorToHandle } from "../../../expand";
import { inspect, show } from "../../../print";
import {
  Raised,
  type Task,
  argumentError,
  call,
  callRemote,
  exceptionOf,
  formerly,
  machine,
  stacktraceOf,
  traceToBottom,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Atom,
  FALSE,
  type Fun,
  NIL,
  TRUE,
  type Term,
  type TermMap,
  alias,
  atom,
  binary,
  compare,
  isBinary,
  isTruthy,
  keywordGet,
  structName,
  textOf,
} from "../../../term";
import { exceptionMessage, formatFailure } from "../../exceptions";
import { attempt } from "../../support/attempt";
import { assertionError } from "../assertion-error";
import { assertions, def, defmacro, quote } from "./declare";

const explanation = is.either(is.binary, is.list);

function* failWith(given: Term): Task {
  const message = keywordGet(given, "message");
  const failure = new Raised("error", yield callRemote("ExUnit.AssertionError", "exception", given));
  if (message === undefined || isBinary(message)) throw failure;
  throw formerly(argumentError(`:message must be a binary, got: ${show(message)}`), failure);
}

def(
  "assert(value, message)",
  [is.term, explanation],
  "Fails with `message` unless the value is truthy.",
  (value, message) => (isTruthy(value) ? TRUE : failWith(message)),
);
def(
  "refute(value, message)",
  [is.term, explanation],
  "Fails with `message` if the value is truthy.",
  (value, message) => (isTruthy(value) ? failWith(message) : FALSE),
);
def('flunk(message \\\\ "Flunked!")', [is.optional(is.binary, binary("Flunked!"))], "Fails.", failWith);

/** The exception, if its `message/1` works. */
function* withMessage(error: TermMap, module: Atom): Task<TermMap> {
  const outcome = yield* attempt(() => callRemote(module, "message", error));
  if (!(outcome instanceof Raised)) return error;
  const cause = yield* formatFailure(atom(outcome.kind), outcome.reason, stacktraceOf(outcome));
  throw assertionError(`Got exception ${show(module)} but it failed to produce a message with:\n\n${cause}`);
}

/** The failure is blamed on the assertion, not on the last line that `fun` reached. */
function* raisedBy(expected: Atom, fun: Fun): Task<TermMap> {
  const { site } = machine;
  const outcome = yield* attempt(() => call(fun));
  machine.site = site;
  if (!(outcome instanceof Raised))
    throw assertionError(`Expected exception ${show(expected)} but nothing was raised`);
  const exceptionIn = (raised: Raised): TermMap | undefined =>
    raised.kind === "error" ? exceptionOf(raised) : undefined;
  const error = exceptionIn(
    errorToHandle(outcome, (raised) => structName(exceptionIn(raised) ?? NIL) === expected),
  );
  const name = error && structName(error);
  if (name === expected) return yield* withMessage(error!, expected);
  if (!error || name === alias("ExUnit.AssertionError")) throw outcome;
  const message = `Expected exception ${show(expected)} but got ${show(name!)} (${yield* exceptionMessage(error)})`;
  yield* traceToBottom(outcome);
  const { reason } = assertionError(message);
  throw Object.assign(new Raised("error", reason, { stacktrace: stacktraceOf(outcome) }), { site });
}

def(
  "assert_raise(exception, function)",
  [is.atom, is.fun()],
  "Fails unless the function raises this exception, and gives the exception.",
  raisedBy,
);
def(
  "assert_raise(exception, message, function)",
  [is.atom, is.either(is.binary, is.struct("Regex")), is.fun()],
  "Also checks the message, against a string or a regex.",
  function* (expected, wanted, fun) {
    const { site } = machine;
    const error = yield* raisedBy(expected, fun);
    const actual = binary(yield* exceptionMessage(error));
    if (isBinary(wanted) ? wanted === actual : isTruthy(yield callRemote("Regex", "match?", wanted, actual)))
      return error;
    const message = `Wrong message for ${show(expected)}\nexpected:\n  ${yield* inspect(wanted)}\nactual:\n  ${show(actual)}`;
    throw Object.assign(assertionError(message), { site });
  },
);

function* distance(first: Term, second: Term): Task {
  return yield callRemote("erlang", "abs", yield callRemote("erlang", "-", first, second));
}

const deltaArguments = [is.term, is.term, is.term, is.optional(is.either(is.binary, is.atom), NIL)] as const;

def(
  "assert_in_delta(value1, value2, delta, message \\\\ nil)",
  deltaArguments,
  "Fails if the numbers are more than `delta` apart.",
  function* (first, second, delta, message) {
    if (compare(delta, 0) < 0)
      throw argumentError(`delta must always be a positive number, got: ${show(delta)}`);
    const difference = yield* distance(first, second);
    if (compare(difference, delta) <= 0) return TRUE;
    throw assertionError(
      isBinary(message)
        ? textOf(message)
        : `Expected the difference between ${show(first)} and ${show(second)} (${show(difference)}) to be less than or equal to ${show(delta)}`,
    );
  },
);

def(
  "refute_in_delta(value1, value2, delta, message \\\\ nil)",
  deltaArguments,
  "Fails if the numbers are less than `delta` apart.",
  function* (first, second, delta, message) {
    const difference = yield* distance(first, second);
    if (compare(difference, delta) >= 0) return FALSE;
    const between = `difference between ${show(first)} and ${show(second)}`;
    throw assertionError(
      isBinary(message)
        ? `${textOf(message)} (${between} is less than ${show(delta)})`
        : `Expected the ${between} (${show(difference)}) to be more than ${show(delta)}`,
    );
  },
);

for (const [kind, verb] of Object.entries({ throw: "throws", exit: "exits with", error: "fails with" }))
  defmacro(
    `catch_${kind}(expression)`,
    [is.term],
    `What the expression ${verb}. Fails if it just returns.`,
    (_env, expression) => quote`
    try do
      _ = ${expression}
      ${assertions.module.name}.flunk(${binary(`Expected to catch ${kind}, got nothing`)})
    catch
      ${atom(kind)}, caught when not is_struct(caught, ExUnit.AssertionError) -> caught
    end`,
  );

// The assertions on the mailbox.

import { type Env, splitGuards } from "../../../expand";
import { counted, inspect, show, toCode } from "../../../print";
import { type Task, argumentError, currentProcess } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { callNode } from "../../../syntax";
import { NIL, type Term, atom, binary, isBinary, list, textOf, tuple } from "../../../term";
import { assertionError } from "../assertion-error";
import { setting } from "../settings";
import { asData, def, defmacro, quote, withoutDetails } from "./declare";
import { expandPattern, pinnedNote, pinsOf, quietly, variableNames } from "./patterns";

const MESSAGES_SHOWN = 10;

/** A `receive` whose `body` finds what came in the variable `received`. */
function receiving(written: Term, body: Term, timeout: Term, otherwise: Term): Term {
  const {
    parameters: [pattern],
    guards,
  } = splitGuards([quietly(written)]);
  const head = [quote`${pattern} = received`, ...guards].reduceRight((guard, before) =>
    callNode("when", [before, guard]),
  );
  const clause = (left: Term, right: Term): Term => list([callNode("->", [list([left]), right])]);
  return quote`receive do: ${clause(head, body)}, after: ${clause(timeout, otherwise)}`;
}

function* assertReceive(name: string, env: Env, written: Term, timeout: Term, message: Term): Task {
  const expanded = yield* expandPattern(written, env);
  const {
    parameters: [pattern],
    guards,
  } = splitGuards([expanded]);
  const failure = quote`ExUnit.Assertions.__no_message__(${message}, timeout, ${asData(expanded)}, ${pinsOf(expanded, env)}, ${asData(callNode(name, [withoutDetails(written)]))})`;
  return quote`
    timeout = ExUnit.Assertions.__patience__(${timeout}, :assert_receive_timeout)
    ${quietly(pattern, variableNames(list(guards)))} = ${receiving(expanded, quote`received`, quote`timeout`, failure)}`;
}

function refuteReceive(written: Term, timeout: Term, message: Term): Term {
  const failure = quote`ExUnit.Assertions.__unexpected__(${message}, received, ${binary(toCode(written))})`;
  return receiving(
    written,
    failure,
    quote`ExUnit.Assertions.__patience__(${timeout}, :refute_receive_timeout)`,
    quote`false`,
  );
}

defmacro(
  "assert_receive(pattern, timeout \\\\ nil, failure_message \\\\ nil)",
  [is.term, is.orNil, is.orNil],
  "Waits for a message that fits the pattern, and binds its variables.",
  (env, pattern, timeout, message) => assertReceive("assert_receive", env, pattern, timeout, message),
);
defmacro(
  "assert_received(pattern, failure_message \\\\ nil)",
  [is.term, is.orNil],
  "Like `assert_receive/3`, without waiting.",
  (env, pattern, message) => assertReceive("assert_received", env, pattern, 0, message),
);
defmacro(
  "refute_receive(pattern, timeout \\\\ nil, failure_message \\\\ nil)",
  [is.term, is.orNil, is.orNil],
  "Waits, and fails if a message that fits the pattern comes.",
  (_env, pattern, timeout, message) => refuteReceive(pattern, timeout, message),
);
defmacro(
  "refute_received(pattern, failure_message \\\\ nil)",
  [is.term, is.orNil],
  "Like `refute_receive/3`, without waiting.",
  (_env, pattern, message) => refuteReceive(pattern, 0, message),
);

def("__patience__(timeout, key)", [is.term, is.atom], "", (timeout, key) => {
  if (timeout === NIL) return setting(key.name);
  if (is.count.accept(timeout) === undefined)
    throw argumentError(`timeout must be a non-negative integer, got: ${show(timeout)}`);
  return timeout;
});

def(
  "__no_message__(message, timeout, left, pins, expr)",
  [is.term, is.term, is.term, is.list, is.term],
  "",
  function* (message, timeout, left, pins, expr) {
    if (isBinary(message)) throw assertionError(textOf(message));
    const all = currentProcess().messages();
    const shown = all.slice(-MESSAGES_SHOWN).reverse();
    const mailbox =
      all.length === 0
        ? "The process mailbox is empty."
        : `Showing ${shown.length} of ${counted(all.length, "message")} in the mailbox`;
    throw assertionError(
      `Assertion failed, no matching message after ${show(timeout)}ms${yield* pinnedNote(pins)}\n${mailbox}`,
      { left, expr, context: tuple(atom("mailbox"), pins, list(shown)) },
    );
  },
);

def(
  "__unexpected__(message, received, pattern)",
  [is.term, is.term, is.text],
  "",
  function* (message, received, pattern) {
    throw assertionError(
      isBinary(message)
        ? textOf(message)
        : `Unexpectedly received message ${yield* inspect(received)} (which matched ${pattern})`,
    );
  },
);

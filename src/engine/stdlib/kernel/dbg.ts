// `dbg/2` leaves its work to a callback, which is `Macro.dbg/3` unless another is configured.

import { envToStruct } from "../../expand";
import { show } from "../../print";
import { type Task, argumentError, callRemote, currentProcess } from "../../runtime";
import * as is from "../../runtime/checks";
import { callNode } from "../../syntax";
import { Atom, EMPTY, type Term, listItems, tupleItems } from "../../term";
import { elixirSetting } from "../support/configuration";
import { defmacro } from "./declare";

/** By the stack of the process, which a Stop replaces without running any clean-up. */
const overrides = new WeakMap<object, Term | undefined>();

/** Runs an evaluation with its `:dbg_callback` option, if it was given one. */
export function* withDbgCallback<Value>(callback: Term | undefined, evaluation: Task<Value>): Task<Value> {
  const stack = currentProcess().stack!;
  const outer = overrides.get(stack);
  overrides.set(stack, callback ?? outer);
  try {
    return yield* evaluation;
  } finally {
    overrides.set(stack, outer);
  }
}

defmacro(
  "dbg(code \\\\ binding(), options \\\\ [])",
  [is.optional(is.term, callNode("binding", [])), is.optional(is.term, EMPTY)],
  "Prints the code with its value, each step of a pipeline too, and gives back the value.",
  (env, code, options) => {
    const callback = overrides.get(currentProcess().stack!) ?? elixirSetting("dbg_callback");
    const [module, name, more] = tupleItems(callback, 3) ?? [];
    const args = more && listItems(more);
    if (!(module instanceof Atom && name instanceof Atom && args))
      throw argumentError(`expected :dbg_callback to be {module, function, args}, got: ${show(callback)}`);
    return callRemote(module, name, code, options, envToStruct(env), ...args);
  },
);

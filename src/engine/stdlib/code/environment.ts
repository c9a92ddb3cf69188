import { type Env, envFromStruct } from "../../expand";
import * as is from "../../runtime/checks";
import { type Term, atom, charlist, keyword, tuple } from "../../term";

/** A `%Macro.Env{}` argument. */
export const environment = is.check(
  "not a map",
  (term) => is.struct("Macro.Env").accept(term) && envFromStruct(term),
);

/** The stack trace entry for the place that `env` describes. */
export function stacktraceAt({ file, line, module, function: within }: Env): Term {
  const location = keyword({ file: charlist(file), line });
  if (!module) return tuple(atom("elixir_compiler"), atom("__FILE__"), 1, location);
  return tuple(module, atom(within?.name ?? "__MODULE__"), within?.arity ?? 0, location);
}

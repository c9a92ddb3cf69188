// What `use GenServer` and its kin share.

import { quoteIn } from "../../expand";
import type { Module } from "../../runtime";
import { type Term, aliasName, atom, keywordEntries, tuple, list, EMPTY } from "../../term";

export const SERVER_CALLBACKS =
  "init/1 handle_call/3? handle_cast/2? handle_info/2? handle_continue/2? terminate/2? code_change/3? format_status/1? format_status/2?";

/** The overridable `child_spec/1` that `use` defines. `defaults` are its fields besides `:id` and `:start`. */
export function childSpecDefinition(owner: Module, options: Term, defaults: Term = EMPTY): Term {
  const quote = quoteIn(aliasName(owner.name));
  const extra = keywordEntries(defaults)!.map(([key, value]) => tuple(key, value));
  const fields = [
    tuple(atom("id"), quote`__MODULE__`),
    tuple(atom("start"), quote`{__MODULE__, :start_link, [init_arg]}`),
    ...extra,
  ];
  return quote`
    def child_spec(init_arg) do
      Supervisor.child_spec(${tuple(atom("%{}"), EMPTY, list(fields))}, ${options})
    end

    defoverridable child_spec: 1`;
}

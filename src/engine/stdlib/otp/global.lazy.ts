import { type Process, exit, library, perWorld } from "../../runtime";
import * as is from "../../runtime/checks";
import { OK, type Term, TermMap, UNDEFINED, atom, list, tuple } from "../../term";
import { isProcess } from "../signals/arguments";

const { def } = library("global", "Process names that may be any term.");
const registry = perWorld(() => ({ holders: TermMap.empty }));
const [YES, NO] = ["yes", "no"].map(atom);

const holderOf = (name: Term): Process | undefined => registry().holders.get(name) as Process | undefined;

function unregister(name: Term): Term {
  const state = registry();
  holderOf(name)?.watchers.delete(state);
  state.holders = state.holders.delete(name);
  return OK;
}

function register(name: Term, holder: Process): Term {
  const state = registry();
  if (state.holders.has(name) || holder.watchers.has(state)) return NO;
  if (!holder.alive) return YES;
  state.holders = state.holders.put(name, holder);
  holder.watchers.set(state, () => (state.holders = state.holders.delete(name)));
  return YES;
}

def(
  "register_name(name, pid)",
  [is.term, isProcess],
  "Gives a process a global name; returns `:yes` or `:no`.",
  register,
);
def(
  "re_register_name(name, pid)",
  [is.term, isProcess],
  "Moves a global name to a process.",
  (name, holder) => {
    unregister(name);
    return register(name, holder);
  },
);
def("unregister_name(name)", [is.term], "Frees a global name.", unregister);
def(
  "whereis_name(name)",
  [is.term],
  "The pid behind a global name, or `:undefined`.",
  (name) => holderOf(name) ?? UNDEFINED,
);
def("registered_names()", [], "All global names.", () => list(registry().holders.keys()));
def(
  "send(name, message)",
  [is.term, is.term],
  "Sends a message to a global name; returns the pid.",
  (name, message) => {
    const holder = holderOf(name);
    if (!holder) throw exit(tuple(atom("badarg"), tuple(name, message)));
    holder.send(message);
    return holder;
  },
);

// The ways to name a server: an atom, `{:global, term}` and `{:via, module, term}`.

import { show } from "../../../print";
import {
  Process,
  type Task,
  argumentError,
  callRemote,
  currentProcess,
  functionClause,
} from "../../../runtime";
import { Atom, NIL, type Term, type Tuple, alias, atom, keywordPut, tagged, tupleItems } from "../../../term";
import { LOCAL_NODE, isNameOnNode, register, registeredAs } from "../../signals/signals";

const GLOBAL = atom("global");

/** The module that keeps a name, and its key there. */
export function registryOf(name: Term): [Atom, Term] | undefined {
  const [module, key] =
    tagged(name, atom("via"), 3) ?? (tagged(name, GLOBAL, 2) && tupleItems(name, 2)) ?? [];
  return module instanceof Atom ? [module, key] : undefined;
}

export function checkName(name: Term): void {
  if (name instanceof Atom || registryOf(name)) return;
  throw argumentError(
    `expected :name option to be one of the following:\n\n  * nil\n  * atom\n  * {:global, term}\n  * {:via, module, term}\n\nGot: ${show(name)}\n`,
  );
}

/** `GenServer.whereis/1`. */
export function* whereis(server: Term): Task {
  if (server instanceof Process) return server;
  const registry = registryOf(server);
  if (registry) {
    const found = yield callRemote(registry[0], "whereis_name", registry[1]);
    return found instanceof Process ? found : NIL;
  }
  if (server instanceof Atom) return registeredAs(server) ?? NIL;
  if (!isNameOnNode(server)) throw functionClause("GenServer", "whereis", [server]);
  return tupleItems(server, 2)![1] === LOCAL_NODE ? (registeredAs(server) ?? NIL) : server;
}

/** Whether the running process got the name. */
export function* claimName(name: Term): Task<boolean> {
  const registry = registryOf(name);
  if (!registry) return !register(name as Atom, currentProcess());
  const self = currentProcess();
  if ((yield callRemote(registry[0], "register_name", registry[1], self)) !== atom("yes")) return false;
  // `Registry` knows a process by `{registry, key}`, or that with a value.
  self.title = registry[0] === alias("Registry") ? (registry[1] as Tuple).items[1] : registry[1];
  self.watchers.set(registry, () => self.world.noteFormerName(name, self));
  return true;
}

/** A local name goes when its process does; a registry may need telling. */
export function* releaseName(name: Term): Task<void> {
  const registry = registryOf(name);
  if (registry) yield callRemote(registry[0], "unregister_name", registry[1]);
}

/** Erlang writes a local name as `{:local, name}`. */
export const withErlangName = (name: Term, options: Term): Term =>
  keywordPut(options, "name", tagged(name, atom("local"), 2)?.[0] ?? name);

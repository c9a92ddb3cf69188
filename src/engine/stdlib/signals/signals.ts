// Starting processes, and what they send each other.

import { NORMAL, Process, Raised, badArgument, currentProcess, currentWorld, exception } from "../../runtime";
import {
  Atom,
  Reference,
  type Result,
  type Term,
  UNDEFINED,
  atom,
  binary,
  bool,
  tuple,
  tupleItems,
} from "../../term";
import { Alias, NOPROC } from "./monitors";

export const EXIT = atom("EXIT");
export const KILL = atom("kill");
export const KILLED = atom("killed");
export const LOCAL_NODE = atom("nonode@nohost");

/** A process of the engine's own, which no picture shows. */
export function spawnHidden(start: () => Result, linked = false): Process {
  const parent = currentProcess();
  const child = parent.world.spawn(parent, start);
  child.parent = parent;
  if (linked) parent.link(child);
  return child;
}

export function spawn(start: () => Result, linked = false): Process {
  const child = spawnHidden(start, linked);
  child.isHidden = false;
  child.recording = currentProcess().recording;
  child.recording?.add("spawn", currentProcess(), child, bool(linked));
  return child;
}

/** The process that a name or `{name, node}` stands for. */
export function registeredAs(name: Term): Process | undefined {
  const pair = tupleItems(name, 2);
  return pair && pair[1] !== LOCAL_NODE ? undefined : currentWorld().names.get(pair ? pair[0] : name);
}

export const isNameOnNode = (term: Term): boolean =>
  tupleItems(term, 2)?.every((item) => item instanceof Atom) ?? false;

/** The name or pid that an error is about, where its reason does not tell. */
export const absentees = new WeakMap<Raised, Term>();

function forWantOf(absentee: Term, error: Raised): Raised {
  absentees.set(error, absentee);
  return error;
}

/** `Kernel.send/2`. */
export function send(destination: Term, message: Term): Term {
  if (destination instanceof Process || destination instanceof Alias) destination.send(message);
  else if (!(destination instanceof Reference)) {
    const receiver = registeredAs(destination);
    if (!receiver && !isNameOnNode(destination))
      throw forWantOf(destination, badArgument(1, "invalid destination"));
    receiver?.send(message);
  }
  return message;
}

/** `Process.exit/2`. It may end the running process: see `ifStillAlive`. */
export function sendExit(target: Process, reason: Term): void {
  const self = currentProcess();
  if (reason === KILL) target.terminate(KILLED);
  else if (target.trapsExits) target.send(tuple(EXIT, self, reason));
  else if (reason !== NORMAL || target === self) target.terminate(reason);
}

export function link(other: Process): void {
  const self = currentProcess();
  if (other.alive) return self.link(other);
  if (self.trapsExits) return self.send(tuple(EXIT, other, NOPROC));
  const reason = binary(":\n\n  * 1st argument: the pid does not refer to an existing process\n");
  throw forWantOf(
    other,
    new Raised("error", NOPROC, { exception: exception("ErlangError", { original: NOPROC, reason }) }),
  );
}

/** Gives a process its name, or returns the error that says why not. */
export function register(name: Atom, owner: Process): Raised | undefined {
  const { names } = owner.world;
  if (name === UNDEFINED) return badArgument(1, "'undefined' is not a valid name");
  if (!owner.alive) return badArgument(2, "the pid does not refer to an existing process");
  if (owner.name) return badArgument(2, "this process or port already has a name");
  if (names.has(name)) return badArgument(1, "name is in use");
  names.set(name, owner);
  owner.world.formerNames.delete(name);
  owner.name = name;
  return undefined;
}

export function unregister(owner: Process): void {
  if (owner.name) owner.world.names.delete(owner.name);
  owner.name = undefined;
}

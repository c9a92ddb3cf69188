import { type Process, currentProcess, library, perWorld } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  type Atom,
  Cons,
  EMPTY,
  OK,
  type Term,
  TermMap,
  atom,
  keyword,
  list,
  listItems,
  tuple,
} from "../../term";
import { isProcess } from "../signals/arguments";
import { NOPROC } from "../signals/monitors";
import { listOf } from "../support/checks";
import { exitedIn } from "./reports";
import { passiveCallbacks } from "./server/passive";
import { startServer } from "./server/start";

const { def, module } = library("pg", "Named groups of processes. A process leaves its groups when it ends.");

class Scope {
  /** Each group's members, the latest first. A process is there as often as it has joined. */
  groups = TermMap.empty;

  members(group: Term): Term {
    return this.groups.get(group) ?? EMPTY;
  }

  join(group: Term, member: Process): void {
    this.groups = this.groups.put(group, new Cons(member, this.members(group)));
    member.watchers.set(this, () => {
      for (const each of this.groups.keys()) while (this.leave(each, member));
    });
  }

  /** Whether it was a member. */
  leave(group: Term, member: Process): boolean {
    const members = listItems(this.members(group))!;
    const index = members.indexOf(member);
    if (index < 0) return false;
    this.groups =
      members.length > 1
        ? this.groups.put(group, list(members.toSpliced(index, 1)))
        : this.groups.delete(group);
    return true;
  }
}

const scopes = perWorld(() => new Map<Atom, Scope>());
const scopeName = is.optional(is.atom, module.name);

for (const [name, doc] of [
  ["start", "Starts a scope, which holds groups."],
  ["start_link", "Starts a scope, linked to the caller."],
])
  def(`${name}(scope \\\\ :pg)`, [scopeName], doc, (scope) => {
    const callbacks = passiveCallbacks(tuple(module.name, atom("init"), 1), () => {
      const running = scopes().set(scope, new Scope());
      currentProcess().watchers.set(running, () => running.delete(scope));
    });
    return startServer(callbacks, keyword({ name: scope }), name === "start_link");
  });

const processes = is.either(isProcess, listOf(isProcess));

function scopeFor(name: string, scope: Atom, ...args: Term[]): Scope {
  const found = scopes().get(scope);
  if (!found) throw exitedIn(NOPROC, "pg", name, [scope, ...args]);
  return found;
}

def(
  "join(scope \\\\ :pg, group, pids)",
  [scopeName, is.term, processes],
  "Adds processes to a group.",
  (name, group, given) => {
    const members = [given].flat();
    const scope = scopeFor("join", name, group, list(members));
    for (const member of members.toReversed()) if (member.alive) scope.join(group, member);
    return OK;
  },
);
def(
  "leave(scope \\\\ :pg, group, pids)",
  [scopeName, is.term, processes],
  "Takes processes out of a group: `:ok`, or `:not_joined`.",
  (name, group, given) => {
    const members = [given].flat();
    const scope = scopeFor("leave", name, group, list(members));
    return members.filter((member) => scope.leave(group, member)).length > 0 ? OK : atom("not_joined");
  },
);
for (const name of ["get_members", "get_local_members"])
  def(
    `${name}(scope \\\\ :pg, group)`,
    [scopeName, is.term],
    "The processes in a group.",
    (scope, group) => scopes().get(scope)?.members(group) ?? EMPTY,
  );
def("which_groups(scope \\\\ :pg)", [scopeName], "The groups that have members.", (scope) =>
  list(scopeFor("which_groups", scope).groups.keys()),
);

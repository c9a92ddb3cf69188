// Starting processes and sending to them, in Kernel and in `:erlang`.

import { call, callRemote, currentProcess } from "../../runtime";
import * as is from "../../runtime/checks";
import { Reference, type Term, atom } from "../../term";
import { spawnWith } from "../processes/spawning";
import { send } from "../signals/signals";
import { defshared } from "./builtins";

const SPAWNS: [name: string, options: Term[], doc: string][] = [
  ["spawn", [], "and returns its pid."],
  ["spawn_link", [atom("link")], "linked to this one, so that a crash of either ends both."],
  ["spawn_monitor", [atom("monitor")], "and monitors it; returns `{pid, reference}`."],
];

for (const [name, options, doc] of SPAWNS) {
  defshared(`${name}(fun)`, [is.fun()], `Runs \`fun\` in a new process ${doc}`, (fun) =>
    spawnWith(() => call(fun), options),
  );
  defshared(
    `${name}(module, fun, args)`,
    [is.atom, is.atom, is.items],
    `Runs a module's function in a new process ${doc}`,
    (module, fun, args) => spawnWith(() => callRemote(module, fun, ...args), options, module),
  );
}

defshared("self()", [], "The pid of the running process.", currentProcess);
defshared(
  "send(dest, message)",
  [is.term, is.term],
  "Puts a message in a process's mailbox, and returns it.",
  send,
);
defshared("make_ref()", [], "A new reference, unlike any other.", () => new Reference());

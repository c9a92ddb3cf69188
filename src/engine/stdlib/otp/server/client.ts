// Talking to a server. The messages are OTP's own, so any process can play either part.

import {
  Process,
  type Raised,
  TIMED_OUT,
  type Task,
  callRemote,
  currentProcess,
  functionClause,
} from "../../../runtime";
import { Atom, Cons, OK, type Term, Tuple, atom, equals, tuple, tupleItems } from "../../../term";
import { timeoutTerm } from "../../signals/arguments";
import { NOPROC, awaitDown, awaitReply, downReason, monitor } from "../../signals/monitors";
import { isNameOnNode, registeredAs, send } from "../../signals/signals";
import { attempt } from "../../support/attempt";
import { TIMEOUT, exitedIn } from "../reports";
import { registryOf, whereis } from "./names";

export const [GEN_CALL, GEN_CAST, SYSTEM] = ["$gen_call", "$gen_cast", "system"].map(atom);
export const ALIAS = atom("alias");

function* reach(server: Term, fail: (reason: Term) => Raised): Task<Process> {
  const target = server instanceof Process ? server : yield* whereis(server);
  if (target instanceof Tuple) throw fail(tuple(atom("nodedown"), target.items[1]));
  if (!(target instanceof Process)) throw fail(NOPROC);
  if (target === currentProcess()) throw fail(atom("calling_self"));
  return target;
}

/** Sends `{label, from, request}` and waits for the answer. `fail` words the exit if there is none. */
export function* ask(
  server: Term,
  label: Atom,
  request: Term,
  timeout: number,
  fail: (reason: Term) => Raised,
): Task {
  const target = yield* reach(server, fail);
  // A caller that may give up is answered through an alias, which drops a late reply.
  const watch = monitor(target, timeout === Infinity ? undefined : "demonitor");
  const tag = timeout === Infinity ? watch : new Cons(ALIAS, watch);
  target.send(tuple(label, tuple(watch.owner, tag), request));
  const message = yield* awaitReply(
    watch,
    (message) => equals(tupleItems(message, 2)?.[0] ?? OK, tag),
    timeout,
  );
  const answer = tupleItems(message, 2);
  if (answer) return answer[1];
  throw fail(message === TIMED_OUT ? TIMEOUT : downReason(message, watch)!);
}

/** `GenServer.call/3`. */
export const callServer = (server: Term, request: Term, timeout = Infinity): Task =>
  ask(server, GEN_CALL, request, timeout, (reason) =>
    exitedIn(reason, "GenServer", "call", [server, request, timeoutTerm(timeout)]),
  );

/** `GenServer.cast/2`. */
export function* castServer(server: Term, request: Term): Task {
  const message = tuple(GEN_CAST, request);
  const registry = server instanceof Process ? undefined : registryOf(server);
  if (server instanceof Process) server.send(message);
  else if (registry) yield* attempt(() => callRemote(registry[0], "send", registry[1], message));
  else if (server instanceof Atom || isNameOnNode(server)) registeredAs(server)?.send(message);
  else throw functionClause("GenServer", "cast", [server, request]);
  return OK;
}

/** `GenServer.reply/2`. */
export function reply(from: Term, answer: Term): Term {
  const [client, tag] = tupleItems(from, 2) ?? [];
  if (client === undefined) throw functionClause("GenServer", "reply", [from, answer]);
  if (tag instanceof Cons && tag.head === ALIAS) send(tag.tail, tuple(tag, answer));
  else (client instanceof Process ? client : registeredAs(client))?.send(tuple(tag, answer));
  return OK;
}

/** `GenServer.stop/3`. */
export function* stopServer(
  server: Term,
  reason: Term,
  timeout: number,
  fail = (why: Term): Raised => exitedIn(why, "GenServer", "stop", [server, reason, timeoutTerm(timeout)]),
): Task {
  const args = [reason, timeoutTerm(timeout)];
  const target = yield* reach(server, fail);
  const watch = monitor(target);
  try {
    yield* ask(target, SYSTEM, tuple(atom("terminate"), reason), timeout, (why) =>
      fail(
        why === NOPROC || why === TIMEOUT ? why : exitedIn(why, "sys", "terminate", [target, ...args]).reason,
      ),
    );
    const ended = (yield* awaitDown(watch, timeout)) ?? TIMEOUT;
    if (!equals(ended, reason)) throw fail(ended);
    return OK;
  } finally {
    watch.flush();
  }
}

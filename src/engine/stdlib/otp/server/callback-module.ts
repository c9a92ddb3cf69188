// A user's module as the callbacks of a server.

import { show } from "../../../print";
import { NORMAL, call, currentProcess, externalFun, findModule, keyOf } from "../../../runtime";
import { type Atom, EMPTY, OK, type Term, atom, atomMap, field, list, tuple } from "../../../term";
import { pairList } from "../../collections/map/pairs";
import { log } from "../../io/logging";
import { type Callbacks, NOREPLY, statusSection } from "./loop";

export function callbacksOf(module: Atom, argument: Term): Callbacks {
  const callback = (name: string, arity: number): Term => externalFun(module, name, arity);
  const has = (name: string, arity = 2): boolean =>
    findModule(module)?.functions.has(keyOf(name, arity)) ?? false;
  const [handleCall, handleCast] = [callback("handle_call", 3), callback("handle_cast", 2)];
  return {
    initialCall: tuple(module, atom("init"), 1),
    init: () => call(callback("init", 1), argument),
    handleCall: (request, from, state) => call(handleCall, request, from, state),
    handleCast: (request, state) => call(handleCast, request, state),
    handleContinue: (instruction, state) => call(callback("handle_continue", 2), instruction, state),
    terminate: (reason, state) => (has("terminate") ? call(callback("terminate", 2), reason, state) : OK),
    codeChange: (...args) => call(callback("code_change", 3), ...args),
    *formatStatus(state) {
      if (has("format_status", 1)) {
        const status = yield call(callback("format_status", 1), atomMap({ state, log: EMPTY }));
        return statusSection({ State: field(status, "state") ?? state });
      }
      if (!has("format_status")) return statusSection({ State: state });
      return yield call(
        callback("format_status", 2),
        NORMAL,
        list([pairList(currentProcess().dictionary), state]),
      );
    },
    *redactStatus(status) {
      if (has("format_status", 1)) return yield call(callback("format_status", 1), status);
      if (!has("format_status")) return status;
      const facts = list([pairList(currentProcess().dictionary), field(status, "state")!]);
      return atomMap({ state: yield call(callback("format_status", 2), atom("terminate"), facts) });
    },
    handleInfo(message, state) {
      if (has("handle_info")) return call(callback("handle_info", 2), message, state);
      log("warning", `${show(module)} has no handle_info/2, so this message was dropped: ${show(message)}`);
      return tuple(NOREPLY, state);
    },
  };
}

// Code written for an earlier release may rescue an error that Elixir has since given another kind.

import { show } from "../../print";
import { type Raised, exceptionOf } from "../../runtime";
import { type Fun, Handle, TRUE, type Term, structName } from "../../term";
import { tolerate } from "../messages/diagnostics";

const kindOf = (error: Raised): string =>
  error.kind === "error" ? show(structName(exceptionOf(error))!) : error.kind;

/** `error`, unless only the one that it formerly was is `handled`. That one comes with a warning. */
export function errorToHandle(error: Raised, isHandled: (error: Raised) => boolean): Raised {
  const { former } = error.details;
  if (!former || isHandled(error) || !isHandled(former)) return error;
  tolerate(`it raises ${kindOf(error)}, and this code expects ${kindOf(former)}`);
  return former;
}

/** The same for compiled code, whose errors are in handles. `test` never pauses. */
export function chooseError(handle: Term, test: Term): Term {
  const { payload } = handle as Handle<Raised>;
  if (!payload.details.former) return handle;
  return new Handle(errorToHandle(payload, (error) => (test as Fun).code(new Handle(error)) === TRUE));
}

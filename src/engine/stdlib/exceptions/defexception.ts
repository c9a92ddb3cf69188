import { type Library, type Task, functionClause, library, raised } from "../../runtime";
import * as is from "../../runtime/checks";
import {
  NIL,
  TRUE,
  type Term,
  type TermMap,
  alias,
  atom,
  binary,
  field,
  list,
  listItems,
  tupleItems,
} from "../../term";

/** Words an exception. `get` reads one of its fields. */
type Wording = (get: (field: string) => Term, exception: TermMap) => string | Task<string>;

/**
 * Declares a library exception with `exception/1` and `message/1`. Without `wording`, the message is the
 * field of that name. Declare `exception/1` again on the result to build the struct in another way.
 */
export function defexception(
  name: string,
  fields: Readonly<Record<string, Term>>,
  wording?: Wording,
): Library {
  const declared = library(name, "An exception.");
  const { def, defstruct, module } = declared;
  defstruct({ __exception__: TRUE, ...fields });
  module.attributes.push([atom("behaviour"), list([alias("Exception")])]);

  def("exception(fields)", [is.term], "", (given) => {
    let built = module.struct!.defaults;
    if (typeof given === "string" && "message" in fields) return built.put(atom("message"), given);
    const pairs = listItems(given)?.map((item) => tupleItems(item, 2));
    if (!pairs?.every((pair) => pair !== undefined)) throw functionClause(name, "exception", [given]);
    for (const [key, value] of pairs) {
      if (!built.has(key)) throw raised("KeyError", { key });
      built = built.put(key, value);
    }
    return built;
  });

  def("message(exception)", [is.guardedMap], "", function* (exception) {
    const get = (key: string): Term => field(exception, key) ?? NIL;
    if (!wording) return get("message");
    const message = wording(get, exception);
    return binary(typeof message === "string" ? message : yield* message);
  });
  return declared;
}

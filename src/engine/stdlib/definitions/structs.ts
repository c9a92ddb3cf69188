import { type Env, openModules } from "../../expand";
import { show } from "../../print";
import { Raised, type StructInfo, type Task, argumentError, loadModule, refuseIfReal } from "../../runtime";
import { Atom, type Code, NIL, STRUCT_KEY, TermMap } from "../../term";
import type { Draft, Local } from "./draft";

/** The struct of a module that exists or is being defined. */
export function* requireStruct(name: Atom, env: Env): Task<StructInfo> {
  const struct = (openModules().get(name) ?? (yield* loadModule(name)))?.struct;
  if (struct) return struct;
  yield* refuseIfReal(name, "__struct__", 1);
  throw argumentError(
    env.contextModules.includes(name) && !env.function
      ? `cannot access struct ${show(name)}, the struct was not yet defined or the struct is being accessed in the same context that defines it`
      : `${show(name)}.__struct__/1 is undefined, cannot expand struct ${show(name)}`,
  );
}

/** Elixir would call `__struct__/0` only when it is needed, so one that fails must not fail the module. */
function* defaultsFrom(code: Code): Task {
  try {
    return yield code();
  } catch (error) {
    if (error instanceof Raised && !error.details.fatal) return NIL;
    throw error;
  }
}

/** `defstruct` is only the usual way to get `__struct__/0` and `__struct__/1`. */
export function* adoptHandwrittenStruct(
  { locals, module }: Draft,
  codes: ReadonlyMap<Local, Code>,
): Task<void> {
  const [plain, builder] = ["__struct__/0", "__struct__/1"].map((key) => locals.get(key));
  if (plain?.kind !== "def" || (plain.native && (!builder || builder.native))) return;
  const given = yield* defaultsFrom(codes.get(plain)!);
  if (!(given instanceof TermMap) && !builder) return;
  const defaults = given instanceof TermMap ? given : TermMap.empty;
  const fields = defaults.keys().filter((key): key is Atom => key instanceof Atom && key !== STRUCT_KEY);
  module.struct = { fields, enforced: [], defaults, isHandwritten: true };
}

import { type Env, openModules } from "../../expand";
import { show } from "../../print";
import { type StructInfo, type Task, argumentError, loadModule, refuseIfReal } from "../../runtime";
import type { Atom } from "../../term";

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

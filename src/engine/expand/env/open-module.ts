import { type StructInfo, type Task, currentWorld } from "../../runtime";
import type { Atom, Code, Term } from "../../term";
import type { Env } from "./env";

/** What the expander needs from a module that is still being defined. */
export interface OpenModule {
  /** Its struct, once `defstruct` has run. */
  readonly struct: StructInfo | undefined;
  /** The code of a macro that it has defined so far. */
  localMacro(name: string, arity: number): Task<Code | undefined>;
  /** The code of a public function that it has defined so far. */
  localFunction(name: string, arity: number): Code | undefined;
  /** A function's body calls or captures `name/arity`, which is neither an import nor a macro. */
  noteLocalCall(name: string, arity: number, node: Term, env: Env): void;
  /** Its code uses an import, which a local function of that name and arity would conflict with. */
  noteImportedCall(name: string, arity: number, from: Atom, node: Term, env: Env): void;
  /** The local name of what `super` calls from `env.function`. Throws if there is none of that arity. */
  superName(arity: number, node: Term, env: Env): string;
}

export const openModules = () => currentWorld().linker.openModules as Map<Atom, OpenModule>;

export const openModuleOf = (env: Env): OpenModule | undefined => env.module && openModules().get(env.module);

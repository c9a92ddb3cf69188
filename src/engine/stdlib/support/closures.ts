// Anonymous functions that the library hands out.

import { type Answer, moduleAtom, nativeFun } from "../../runtime";
import { type Atom, Fun, type FunOrigin, type Term, atom, funOrigin } from "../../term";

export const IDENTITY = nativeFun(1, (item) => item);

const closureNames = new Map<string, Atom>();

/** Shows where an anonymous function was made, as in `#Function<... in Stream.map/2>`. */
export function closureOrigin(module: string, maker: string): FunOrigin {
  let name = closureNames.get(maker);
  if (!name) closureNames.set(maker, (name = atom(`-${maker}-fun-0-`)));
  return funOrigin("local", moduleAtom(module), name);
}

export const closureIn = (
  module: string,
  maker: string,
  arity: number,
  body: (...args: Term[]) => Answer,
): Fun => new Fun(arity, nativeFun(arity, body).code, closureOrigin(module, maker), []);

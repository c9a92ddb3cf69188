// Anonymous functions that the library hands out.

import { type Answer, moduleAtom, nativeFun } from "../../runtime";
import { Fun, type Term, atom, funOrigin } from "../../term";

export const IDENTITY = nativeFun(1, (item) => item);

/** An anonymous function that shows where it was made, as in `#Function<... in Stream.map/2>`. */
export const closureIn = (
  module: string,
  maker: string,
  arity: number,
  body: (...args: Term[]) => Answer,
): Fun =>
  new Fun(
    arity,
    nativeFun(arity, body).code,
    funOrigin("local", moduleAtom(module), atom(`-${maker}-fun-0-`)),
    [],
  );

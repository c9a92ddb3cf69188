import type { Atom } from "./atom";
import type { Binary, Bitstring } from "./binary";
import type { Fun } from "./fun";
import type { Pid, Reference } from "./identity";
import type { Cons, EmptyList } from "./list";
import type { TermMap } from "./map";
import type { Float, Integer } from "./number";
import type { Tuple } from "./tuple";

/** Any Elixir value. Terms are immutable, and none is `undefined` or `null`. */
export type Term =
  Integer | Float | Atom | Binary | Bitstring | Cons | EmptyList | Tuple | TermMap | Fun | Pid | Reference;

import type { Atom } from "../term";
import type { Place } from "./host";
import { currentWorld } from "./process";

export interface FunctionName {
  readonly name: string;
  readonly arity: number;
}

export interface RemoteName extends FunctionName {
  readonly module: Atom;
}

/** A place in users' code, for errors and stack traces. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
  readonly module?: Atom;
  readonly function?: FunctionName;
  /** Absent for code that no cell holds, such as a string given to `Code.eval_string/1`. */
  readonly place?: Place;
  /** The anonymous function around it, by its generated name. */
  readonly closure?: FunctionName;
  /** The function that is called here, where the code names it. */
  readonly callee?: RemoteName;
  /** Whether the function around it is done with once that call starts, and so is in no stack trace. */
  readonly isTailCall?: boolean;
  /** The macro that is called here. Such a site stands for the macro's own work. */
  readonly macro?: RemoteName;
}

/** The number that `machine.site` and `Raised.site` know a site by. */
export const registerSite = (site: Site): number => currentWorld().sites.push(site) - 1;

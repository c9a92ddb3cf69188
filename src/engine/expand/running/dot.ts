// `value.name` and `value.name(args)`, where only the running code knows whether `value` is a module or a map.

import { show } from "../../print";
import {
  type Link,
  type Raised,
  type Site,
  badArgumentSaying,
  badKey,
  badMap,
  call,
  callRemote,
  currentWorld,
  findModule,
  formerly,
  keyOf,
} from "../../runtime";
import { Atom, type Code, FALSE, NIL, TRUE, type Term, TermMap } from "../../term";
import { warnAt } from "../messages/diagnostics";

const warned = new WeakSet<Site>();

/** Elixir still runs a field with parentheses and a call without, and warns of them in a module's functions. */
function warnOnce(site: Site, message: string): void {
  if (!site.function || warned.has(site)) return;
  warned.add(site);
  warnAt(site, message);
}

export const fieldAccess =
  (name: Atom, site: Site): Code =>
  (value) => {
    const found = value instanceof TermMap ? value.get(name) : undefined;
    if (found !== undefined) return found;
    if (value instanceof Atom && value !== NIL && value !== TRUE && value !== FALSE) {
      if (findModule(value)?.functions.has(keyOf(name.name, 0)))
        warnOnce(
          site,
          `using map.field notation (without parentheses) to invoke function ${show(value)}.${name.name}() is deprecated, you must add parentheses instead: remote.function()`,
        );
      return callRemote(value, name);
    }
    throw value instanceof TermMap ? badKey(name, value) : formerly(badMap(value), badKey(name, value));
  };

export function dotCall(name: Atom, site: Site): Code {
  // One place mostly calls one module.
  let last: Link | undefined;
  return (value, ...args) => {
    if (value instanceof Atom) {
      if (last?.module !== value) last = currentWorld().linker.link(value, name, args.length);
      return call(last.fun, ...args);
    }
    const found = value instanceof TermMap && args.length === 0 ? value.get(name) : undefined;
    if (found !== undefined) {
      warnOnce(
        site,
        `using module.function() notation (with parentheses) to fetch map field ${show(name)} is deprecated, you must remove the parentheses: map.field`,
      );
      return found;
    }
    throw notAModule(value, name, args);
  };
}

export function notAModule(value: Term, name: Atom, args: readonly Term[]): Raised {
  if (value instanceof TermMap && value.has(name))
    return badArgumentSaying(
      `you attempted to apply a function named ${show(name)} on a map/struct. To call a function that a field holds, add a dot: map.${name.name}.(...)`,
    );
  const what = args.length === 0 ? `a function named ${show(name)}` : "a function";
  return badArgumentSaying(
    `you attempted to apply ${what} on ${show(value)}. Only a module, whose name is an atom, has functions to call`,
  );
}

// `value.name` and `value.name(args)`, where only the running code knows whether `value` is a module or a map.

import { show } from "../../print";
import { badArgumentSaying, badKey, badMap, callRemote, formerly } from "../../runtime";
import { Atom, type Code, FALSE, NIL, TRUE, TermMap } from "../../term";

export const fieldAccess =
  (name: Atom): Code =>
  (value) => {
    const found = value instanceof TermMap ? value.get(name) : undefined;
    if (found !== undefined) return found;
    if (value instanceof Atom && value !== NIL && value !== TRUE && value !== FALSE)
      return callRemote(value, name);
    throw value instanceof TermMap ? badKey(name, value) : formerly(badMap(value), badKey(name, value));
  };

export const dotCall =
  (name: Atom): Code =>
  (value, ...args) => {
    if (value instanceof Atom) return callRemote(value, name, ...args);
    const found = value instanceof TermMap && args.length === 0 ? value.get(name) : undefined;
    if (found !== undefined) return found;
    if (value instanceof TermMap && args.length > 0)
      throw badArgumentSaying(
        `you attempted to apply a function named ${show(name)} on a map/struct. To call a function that a field holds, add a dot: map.${name.name}.(...)`,
      );
    const what = args.length === 0 ? `a function named ${show(name)}` : "a function";
    throw badArgumentSaying(
      `you attempted to apply ${what} on ${show(value)}. Only a module has functions to call with a dot`,
    );
  };

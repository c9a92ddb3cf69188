import { updateKey } from "../../compile";
import { Raised, formerly, raised } from "../../runtime";
import { type Atom, type Code, NIL, structName } from "../../term";

/**
 * Checks the map in `%Name{map | key: value}`. Any map with those keys will do, but code that was written for
 * Elixir 1.18 may rescue the `BadStructError` that all others raised.
 */
export const updatable =
  (name: Atom, keys: readonly Atom[], isInterpreted: boolean): Code =>
  (value) => {
    if (structName(value) === name) return value;
    try {
      for (const key of keys) updateKey(value, key, NIL, isInterpreted);
      return value;
    } catch (error) {
      throw error instanceof Raised
        ? formerly(error, raised("BadStructError", { struct: name, term: value }))
        : error;
    }
  };

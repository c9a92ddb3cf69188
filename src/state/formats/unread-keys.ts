// People write a file's settings by hand, and a key that they misspell would otherwise be ignored in silence.
import { similar } from "../../engine/print/similar";
import type { Fields } from "../../reading/fields";
import { type Report } from "./limits";
import { FormatError } from "../../reading/fields";

/** Runs `read`, and reports each key, at any depth, that it never asked for. */
export function reportingUnread<T>(from: Fields, read: (from: Fields) => T, report: Report): T {
  const asked = new Map<object, Set<string>>();
  function watched(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => (Array.isArray(item) ? item : watched(item)));
    const keys = asked.get(value) ?? new Set();
    asked.set(value, keys);
    return new Proxy(value, {
      get: (target, key: string) => (keys.add(key), watched(Reflect.get(target, key))),
    });
  }
  const unread = () =>
    [...asked].flatMap(([object, keys]) => {
      const absent = [...keys].filter((key) => !(key in object));
      return Object.keys(object).flatMap((key) =>
        keys.has(key) ? [] : { key, meant: similar(key, absent, String).at(0) },
      );
    });
  try {
    const result = read(watched(from) as Fields);
    for (const { key, meant } of unread())
      report(`"${key}" is no setting here, and is ignored.${meant ? ` Did you mean "${meant}"?` : ""}`);
    return result;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const slips = unread().flatMap(({ key, meant }) => (meant ? ` Is "${key}" meant to be "${meant}"?` : []));
    throw new FormatError(error.message + slips.join(""));
  }
}

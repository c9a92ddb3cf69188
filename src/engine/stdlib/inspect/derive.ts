import { atomLiteral, carryOut, fieldsPlan, show } from "../../print";
import { Module, type StructInfo, addReflection, argumentError, implementationName } from "../../runtime";
import { type Atom, NIL, type Term, alias, atom, compare, keywordGet, list, listItems } from "../../term";
import { implementInspect } from "./definspect";

/** The implementation that `@derive {Inspect, options}` asks for, ready for `Linker.define`. */
export function derivedInspect(type: Atom, { fields: all, defaults }: StructInfo, options: Term): Module {
  const name = atomLiteral(type.name);
  const fields = all.filter((field) => field.name !== "__exception__");

  const option = (key: string): Term[] | undefined => {
    const value = keywordGet(options, key);
    if (value === undefined) return undefined;
    if (key === "optional" && value === atom("all")) return fields;
    const named = listItems(value);
    const context = `when deriving the Inspect protocol for ${name}`;
    if (!named) throw argumentError(`invalid value ${show(value)} in :${key} ${context} (expected a list)`);
    const unknown = named.filter((field) => !fields.includes(field as Atom));
    if (unknown.length > 0)
      throw argumentError(`unknown fields ${show(list(unknown))} in :${key} ${context}`);
    return named;
  };
  const [only, except, optional] = [
    option("only") ?? fields,
    option("except") ?? [],
    option("optional") ?? [],
  ];
  const visible = fields.filter((field) => only.includes(field) && !except.includes(field));

  const module = new Module(implementationName(alias("Inspect"), type));
  addReflection(module);
  implementInspect(module, type, (value, opts) => {
    const shown = visible.filter(
      (field) => !optional.includes(field) || compare(value.get(field) ?? NIL, defaults.get(field)!) !== 0,
    );
    return carryOut(fieldsPlan(value, name, shown, visible.length < fields.length, opts), opts);
  });
  return module;
}

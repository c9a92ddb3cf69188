// Names close to one that was not found.

import { atomLiteral, remoteName, show, similar } from "../../print";
import { currentWorld, findModule, keyOf, libraryLoaders, libraryModules } from "../../runtime";
import { Atom, NIL, type Term, TermMap, alias, field, isAlias, keywordEntries, textOf } from "../../term";

export function similarModules(name: Atom): string[] {
  const known = [
    ...currentWorld().linker.userModules.keys(),
    ...libraryModules.keys(),
    ...libraryLoaders.keys(),
  ];
  const names = new Set(
    known
      .filter((other) => other !== name && isAlias(other) === isAlias(name))
      .map((other) => atomLiteral(other.name)),
  );
  const wanted = atomLiteral(name.name);
  const inFull = [...names].filter(
    (other) => other.endsWith(`.${wanted}`) && findModule(alias(other))?.doc !== "",
  );
  return [...inFull.slice(0, 3), ...similar(wanted, names, String)];
}

/** What an `UndefinedFunctionError` names, if its module exists. */
function missingIn(exception: TermMap) {
  const [owner, name, arity] = ["module", "function", "arity"].map((key) => field(exception, key));
  const module = owner instanceof Atom && findModule(owner);
  return module && name instanceof Atom && typeof arity === "number"
    ? { module, name: name.name, arity }
    : undefined;
}

export function macroHint(exception: TermMap): string | undefined {
  const missing = missingIn(exception);
  return missing?.module.macros.has(keyOf(missing.name, missing.arity))
    ? `This is a macro, which must be known before the call is compiled. Write require ${atomLiteral(missing.module.name.name)} above the call, in the same module.`
    : undefined;
}

/** As `name/arity`. */
export function similarFunctions(exception: TermMap): string[] {
  const missing = missingIn(exception);
  if (!missing) return [];
  const { functions, macros } = missing.module;
  const exported = [...functions.values(), ...macros.values()].filter(({ doc }) => doc !== "");
  exported.sort((left, right) => left.arity - right.arity);
  return similar(missing.name, exported, ({ name }) => name).map(
    ({ name, arity }) => `${remoteName(name)}/${arity}`,
  );
}

const keyName = (key: Term): string =>
  key instanceof Atom ? key.name : typeof key === "string" ? textOf(key) : "";

/** For a `KeyError`. */
export function similarKeys(exception: TermMap): string[] {
  const [key, term] = [field(exception, "key") ?? NIL, field(exception, "term") ?? NIL];
  const keys = term instanceof TermMap ? term.keys() : keywordEntries(term)?.map(([name]) => name);
  if (!keys || keyName(key) === "") return [];
  return similar(keyName(key), new Set(keys), keyName).map((other) => show(other));
}

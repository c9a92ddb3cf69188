// What the attributes that mean something to Elixir may be set to.

import { warn } from "../../expand";
import { show } from "../../print";
import { argumentError } from "../../runtime";
import { Atom, NIL, type Term, isBinary, listItems, oneOrMany, tupleItems } from "../../term";
import type { Origin } from "./origin";

export const TYPESPEC_KINDS = new Set(["type", "typep", "opaque", "spec", "callback", "macrocallback"]);

/** `{name, arity}`. */
export function asFunction(term: Term): { name: string; arity: number } | undefined {
  const [name, arity] = tupleItems(term, 2) ?? [];
  return name instanceof Atom && typeof arity === "number" && arity >= 0 && arity <= 255
    ? { name: name.name, arity }
    : undefined;
}

interface Rule {
  readonly purpose: string;
  readonly takes: string;
  readonly accepts: (value: Term) => boolean;
}

const ATTRIBUTES = new Map<string, Rule>([
  [
    "impl",
    {
      purpose: "marks the next definition as a callback implementation",
      takes: "a module or a boolean",
      accepts: (value) => value instanceof Atom && value !== NIL,
    },
  ],
  [
    "deprecated",
    { purpose: "annotates a definition as deprecated", takes: "the reason as a string", accepts: isBinary },
  ],
  [
    "file",
    {
      purpose: "annotates the file and line the next definition comes from",
      takes: "a string or {string, line}",
      accepts: (value) => isBinary(tupleItems(value, 2)?.[0] ?? value),
    },
  ],
  [
    "on_load",
    {
      purpose: "annotates a function to be invoked when the module is loaded",
      takes: "the name of a function without arguments",
      accepts: (value) => value instanceof Atom || asFunction(value)?.arity === 0,
    },
  ],
]);

const DIALYZER_OPTIONS = new Set(
  `no_return no_unused no_improper_lists no_fun_app no_match no_opaque no_fail_call no_contracts no_behaviours
  no_undefined_callbacks unmatched_returns error_handling race_conditions no_missing_calls specdiffs overspecs
  underspecs unknown no_underspecs extra_return no_extra_return no_missing_return missing_return no_unknown`.split(
    /\s+/,
  ),
);

function isDialyzerOption(option: Term): boolean {
  if (option instanceof Atom) return DIALYZER_OPTIONS.has(option.name);
  const [key, functions] = tupleItems(option, 2) ?? [];
  return (
    key instanceof Atom &&
    (key.name === "nowarn_function" || DIALYZER_OPTIONS.has(key.name)) &&
    oneOrMany(functions).every(asFunction)
  );
}

function problemWith(name: string, value: Term): string | undefined {
  if (TYPESPEC_KINDS.has(name))
    return "attributes type, typep, opaque, spec, callback, and macrocallback must be set directly via the @ notation";
  if (name === "behaviour" && !(value instanceof Atom))
    return `@behaviour expects a module, got: ${show(value)}`;
  if (name === "external_resource" && !isBinary(value))
    return `@external_resource is a built-in module attribute used for specifying file dependencies. It takes a path as a string, got: ${show(value)}`;
  if (name === "nifs" && !listItems(value)?.every(asFunction))
    return `@nifs is a built-in module attribute for specifying a list of functions and their arities that are NIFs, got: ${show(value)}`;
  const option = name === "dialyzer" ? oneOrMany(value).find((each) => !isDialyzerOption(each)) : undefined;
  if (option !== undefined) return `invalid value for @dialyzer attribute: ${show(option)}`;
  const rule = ATTRIBUTES.get(name);
  return rule && !rule.accepts(value)
    ? `@${name} is a built-in module attribute that ${rule.purpose}. It takes ${rule.takes}, got: ${show(value)}`
    : undefined;
}

export function checkBuiltIn(name: string, value: Term): void {
  const problem = problemWith(name, value);
  if (problem) throw argumentError(problem);
}

export function checkDocMetadata(entries: readonly [Atom, Term][], origin?: Origin): void {
  for (const [{ name }, value] of entries) {
    const [module, called, arity] = tupleItems(value, 3) ?? [];
    const isMfa = module instanceof Atom && called instanceof Atom && typeof arity === "number";
    const expected =
      name === "delegate_to"
        ? !isMfa && "{module, function, arity}"
        : (name === "since" || name === "deprecated") && !isBinary(value) && "a string";
    if (expected)
      throw argumentError(
        `:${name} is a built-in documentation metadata key. It takes ${expected}, got: ${show(value)}`,
      );
    if (origin && (name === "opaque" || name === "defaults"))
      warn(origin.env, origin.node, `ignoring reserved documentation metadata key: :${name}`);
  }
}

// What stands after `::` in a bitstring.

import { toCode } from "../../print";
import type { Task } from "../../runtime";
import { type Variable, asCall, asVariable, callNode } from "../../syntax";
import { Atom, type Term, atom, isInteger } from "../../term";
import { findBinding } from "../env/env";
import type { Scope } from "../env/scope";
import { expandFully } from "../macros/expand-once";
import { reportError, warnIfWritten } from "../messages/diagnostics";

type Property = "type" | "sign" | "endianness" | "size" | "unit";

/** A size and a unit are code. The others are atoms. */
export type Modifiers = Map<Property, Term>;

const meaning = (property: Property, words: string) =>
  words.split(" ").map((word) => [word, [property, word]] as const);

const WORDS = new Map<string, readonly [Property, string]>([
  ...meaning("type", "integer float binary bitstring utf8 utf16 utf32"),
  ["bytes", ["type", "binary"]],
  ["bits", ["type", "bitstring"]],
  ...meaning("sign", "signed unsigned"),
  ...meaning("endianness", "big little native"),
]);

export function conflict(property: Property, later: Term, earlier: Term): string {
  const [first, second] = [later, earlier].map((value) =>
    value instanceof Atom ? value.name : toCode(value),
  );
  return `conflicting ${property} specification for bit field: "${first}" and "${second}"`;
}

const isBound = (variable: Variable, { env, matching }: Scope): boolean =>
  !!(findBinding(env.variables, variable) ?? (matching && findBinding(matching.bound, variable)));

/** Errors point at `segment`. */
export function* readModifiers(spec: Term, segment: Term, scope: Scope): Task<Modifiers> {
  const { env } = scope;
  const found: Modifiers = new Map();
  const set = (property: Property, value: Term): void => {
    const earlier = found.get(property);
    if (earlier !== undefined && earlier !== value)
      reportError(env, segment, conflict(property, value, earlier));
    found.set(property, value);
  };
  const pending = [spec];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    const [variable, call] = [asVariable(part), asCall(part)];
    const head = variable?.name ?? call?.head;
    const name = head instanceof Atom ? head.name : "";
    const args = call?.args ?? [];
    const word = args.length === 0 ? WORDS.get(name) : undefined;
    if (word) set(word[0], atom(word[1]));
    else if (name === "-" && args.length === 2) pending.push(args[1], args[0]);
    else if ((name === "size" || name === "unit") && args.length === 1) set(name, args[0]);
    else if (name === "*" && args.length === 2) {
      if (asVariable(args[0])?.name.name !== "_") set("size", args[0]);
      set("unit", args[1]);
    } else if (isInteger(part) || name === "^" || (variable && isBound(variable, scope))) set("size", part);
    else {
      if (variable)
        warnIfWritten(
          env,
          segment,
          `bitstring specifier "${name}" does not exist and is being expanded to "${name}()", please use parentheses to remove the ambiguity`,
        );
      const written = variable ? callNode(name, [], variable.meta) : part;
      const expanded = yield* expandFully(written, env);
      if (expanded === written) reportError(env, segment, `unknown bitstring specifier: ${toCode(part)}`);
      else pending.push(expanded);
    }
  }
  return found;
}

// What stands after `::` in a bitstring.

import { toCode } from "../../print";
import type { Task } from "../../runtime";
import { asCall, asVariable, callNode } from "../../syntax";
import { Atom, type Term, atom, isInteger } from "../../term";
import type { Env } from "../env/env";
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

/** Errors point at `segment`. */
export function* readModifiers(spec: Term, segment: Term, env: Env): Task<Modifiers> {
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
    if (word && call)
      warnIfWritten(
        env,
        segment,
        `extra parentheses on a bitstring specifier "${name}()" have been deprecated`,
      );
    if (word) set(word[0], atom(word[1]));
    else if (name === "-" && args.length === 2) pending.push(args[1], args[0]);
    else if ((name === "size" || name === "unit") && args.length === 1) set(name, args[0]);
    else if (name === "*" && args.length === 2) {
      if (asVariable(args[0])?.name.name !== "_") set("size", args[0]);
      set("unit", args[1]);
    } else if (isInteger(part)) set("size", part);
    else {
      if (variable)
        warnIfWritten(
          env,
          segment,
          `bitstring specifier "${name}" does not exist and is being expanded to "${name}()", please use parentheses to remove the ambiguity`,
        );
      const written = variable ? callNode(name, [], variable.meta) : part;
      const expanded = name ? yield* expandFully(written, env) : written;
      const hint =
        variable || name === "^" ? `\nA size that is no number is written size(${toCode(part)}).` : "";
      if (expanded === written)
        reportError(env, segment, `unknown bitstring specifier: ${toCode(part)}${hint}`);
      else pending.push(expanded);
    }
  }
  return found;
}

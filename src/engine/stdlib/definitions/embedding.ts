// Values from a module's body that become part of its code: attributes, and defaults of structs and records.

import { type Env, escape, escapeWithCallbacks, hasEscapeCallback, siteOf, tolerate } from "../../expand";
import { Raised, type Task, argumentError, exceptionOf } from "../../runtime";
import { type Atom, type Binary, NIL, type Term, alias, field, structName, textOf } from "../../term";

const REGEX = alias("Regex");

/** The value as code. If it cannot be code, the error's message starts with `preamble`. */
export function* escapeFor(preamble: string, value: Term, { usesCallbacks = true } = {}): Task {
  try {
    return usesCallbacks ? yield* escapeWithCallbacks(value) : escape(value);
  } catch (error) {
    if (!(error instanceof Raised) || error.details.fatal) throw error;
    throw argumentError(preamble + textOf(field(exceptionOf(error), "message") as Binary));
  }
}

/** The modules of the structs in `value` that Elixir does not turn into plain data. Its regexes hold a reference. */
export function speciallyEscapedIn(value: Term): Atom[] {
  const found: Atom[] = [];
  escape(value, (part) => {
    if (structName(part) !== REGEX && !hasEscapeCallback(part)) return undefined;
    found.push(structName(part)!);
    return NIL;
  });
  return found;
}

export function* embedAttribute(name: string, value: Term, env: Env, node: Term): Task {
  const code = yield* escapeFor(`cannot inject attribute @${name} into function/macro because `, value);
  if (env.context && speciallyEscapedIn(value).includes(REGEX))
    tolerate("escaped Regex structs are not allowed in match or guards", siteOf(env, node));
  return code;
}

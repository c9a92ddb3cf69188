// `@name value` sets a module attribute, and `@name` reads one.

import { escape, verbatim, warn, directives } from "../../expand";
import { toCode } from "../../print";
import { Raised, argumentError, exceptionOf, functionClause } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf } from "../../syntax";
import {
  type Atom,
  type Binary,
  Handle,
  NIL,
  OK,
  type Term,
  atom,
  field,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import { defmacro } from "../kernel/declare";
import { DOC_KINDS, type Origin, TYPESPEC_KINDS } from "./attributes";
import { draftFor } from "./draft";
import { readHead } from "./head";
import { definitions, draftAt, hiddenCall, isOrigin, requireModule } from "./declare";
import { isType, signatureIn } from "./typespecs";

defmacro(
  "@(expr)",
  [is.term],
  "Sets a module attribute, or reads it. A function gets the value of that moment.",
  (env, node) => {
    const head = readHead(node);
    if (!head) throw functionClause("Kernel", "@", [node]);
    requireModule(env, "@/1");
    if (argsOf(node, "__aliases__"))
      throw argumentError(
        `module attributes set via @ cannot start with an uppercase letter, got: @${toCode(node)}`,
      );
    if (env.context && !env.function)
      throw argumentError(
        'invalid usage of module attributes. Outside a function they cannot stand in a pattern or a guard. To set one, leave out the "=": @name value',
      );
    const { name, parameters } = head;
    if (parameters.length > 1)
      throw argumentError(`expected 0 or 1 argument for @${name}, got: ${parameters.length}`);
    const origin = { env, node };
    if (parameters.length === 1) return setting(name, parameters[0], origin);
    if (argsOf(node, name))
      warn(
        env,
        node,
        `the @${name}() notation (with parentheses) is deprecated, please use @${name} (without parentheses) instead`,
      );
    if (!env.function) return hiddenCall("get_attribute", atom(name), new Handle(origin));
    return escapeFor(
      `cannot inject attribute @${name} into function/macro because `,
      read(atom(name), origin),
    );
  },
);

function setting(name: string, value: Term, origin: Origin): Term {
  if (origin.env.function) throw argumentError(`cannot set attribute @${name} inside function/macro`);
  if (name === "behavior")
    throw argumentError("@behavior attribute is not supported, please use @behaviour instead");
  if (TYPESPEC_KINDS.has(name))
    return hiddenCall("put_typespec", atom(name), verbatim(value, { unquote: true }), new Handle(origin));
  return hiddenCall("put_attribute", atom(name), value, new Handle(origin));
}

function read(name: Atom, { env, node }: Origin): Term {
  const value = draftFor("get_attribute/2", env.module, "read").attributes.get(name);
  if (DOC_KINDS.has(name.name)) return tupleItems(value ?? NIL, 2)?.[1] ?? NIL;
  if (value === undefined)
    warn(
      env,
      node,
      `undefined module attribute @${name.name}, please remove access to @${name.name} or explicitly set it before access`,
    );
  return value ?? NIL;
}

/** The value as code. If it cannot be code, the error's message starts with `preamble`. */
export function escapeFor(preamble: string, value: Term): Term {
  try {
    return escape(value);
  } catch (error) {
    if (!(error instanceof Raised)) throw error;
    throw argumentError(preamble + textOf(field(exceptionOf(error), "message") as Binary));
  }
}

definitions.def("get_attribute(name, origin)", [is.atom, isOrigin], "", read);

definitions.def(
  "put_attribute(name, value, origin)",
  [is.atom, is.term, isOrigin],
  "",
  (name, value, origin) => {
    draftAt(origin.env).attributes.assign(name, value, origin);
    return OK;
  },
);

definitions.def(
  "put_typespec(kind, spec, origin)",
  [is.atom, is.term, isOrigin],
  "",
  (kind, node, { env }) => {
    const { typespecs, attributes, name } = draftAt(env);
    const spec = { kind: kind.name, node, env };
    signatureIn(spec);
    typespecs.push(spec);
    directives(env)?.useAliasesIn(node);
    attributes.put(kind, tuple(kind, node, tuple(name, tuple(env.line, 1))));
    if (kind.name !== "spec") attributes.take(isType(spec) ? "typedoc" : "doc");
    return OK;
  },
);

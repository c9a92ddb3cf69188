// `@name value` sets a module attribute, and `@name` reads one.

import { verbatim, warn, directives } from "../../expand";
import { argumentError, functionClause } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf } from "../../syntax";
import { type Atom, Handle, NIL, OK, type Term, atom, keywordGet, tuple, tupleItems } from "../../term";
import { defmacro } from "../kernel/declare";
import { TYPESPEC_KINDS } from "./attribute-rules";
import { DOC_KINDS } from "./attributes";
import { draftFor } from "./draft";
import { embedAttribute } from "./embedding";
import { readHead } from "./head";
import { definitions, draftAt, hiddenCall, isOrigin, requireModule } from "./declare";
import { type Origin, withoutColumn } from "./origin";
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
      throw argumentError("module attributes set via @ cannot start with an uppercase letter");
    if (env.context && !env.function)
      throw argumentError(
        'invalid usage of module attributes. Outside a function they cannot stand in a pattern or a guard. To set one, leave out the "=": @name value',
      );
    const { name, parameters } = head;
    if (parameters.length === 2 && keywordGet(parameters[1], "do") !== undefined)
      throw argumentError(
        `expected 0 or 1 argument for @${name}, got 2. The do-block went to @${name}, so put parentheses around the value.`,
      );
    if (parameters.length > 1)
      throw argumentError(`expected 0 or 1 argument for @${name}, got: ${parameters.length}`);
    const origin = { env, node: withoutColumn(node) };
    if (parameters.length === 1) return setting(name, parameters[0], origin);
    if (argsOf(node, name))
      warn(
        env,
        origin.node,
        `the @${name}() notation (with parentheses) is deprecated, please use @${name} (without parentheses) instead`,
      );
    if (!env.function) return hiddenCall("get_attribute", atom(name), new Handle(origin));
    return embedAttribute(name, read(atom(name), origin), env, node);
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
  const { attributes } = draftFor("get_attribute/2", env.module, "read");
  if (!attributes.has(name))
    warn(
      env,
      node,
      `undefined module attribute @${name.name}, please remove access to @${name.name} or explicitly set it before access`,
    );
  const value = attributes.get(name) ?? NIL;
  return DOC_KINDS.has(name.name) ? (tupleItems(value, 2)?.[1] ?? NIL) : value;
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
    const { key } = signatureIn(spec);
    typespecs.push(spec);
    directives(env)?.useAliasesIn(node);
    attributes.put(kind, tuple(kind, node, tuple(name, tuple(env.line, 1))));
    const documented = kind.name === "typep" ? attributes.originOf("typedoc") : undefined;
    if (documented)
      warn(
        documented.env,
        documented.node,
        `type ${key} is private, @typedoc's are always discarded for private types`,
      );
    if (kind.name !== "spec") attributes.take(isType(spec) ? "typedoc" : "doc");
    return OK;
  },
);

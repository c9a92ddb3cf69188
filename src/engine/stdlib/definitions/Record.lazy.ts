// Records: tagged tuples whose positions have names, known only while compiling.

import { type Env, SNAPSHOT, envFromStruct, expandFully, macrosOf, quoteIn } from "../../expand";
import { show, toCode } from "../../print";
import { type Task, argumentError, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode, variableNode } from "../../syntax";
import {
  Atom,
  Handle,
  NIL,
  type Term,
  Tuple,
  atom,
  keyword,
  keywordEntries,
  list,
  tuple,
  tupleItems,
} from "../../term";
import { refuseInPattern } from "../kernel/declare";
import { payload } from "../support/checks";
import { escapeFor } from "./at";
import { define } from "./clauses";
import { definitions, draftAt, hiddenCall, isSnapshot, requireModuleBody } from "./declare";

const record = library("Record", "Gives names to the positions of a tagged tuple, as Erlang's records do.");
const defmacro = macrosOf(record);
const quote = quoteIn("Record");

interface Shape {
  readonly tag: Atom;
  readonly names: readonly Atom[];
  /** As code. */
  readonly defaults: readonly Term[];
}

type Pairs = readonly (readonly [Atom, Term])[];

for (const [macro, kind, doc] of [
  ["defrecord", "defmacro", "Defines the macros that build, read, update and match a record."],
  ["defrecordp", "defmacrop", "Like `defrecord`, but only for its own module."],
])
  defmacro(
    `${macro}(name, tag \\\\ nil, kv)`,
    [is.term, is.orNil, is.term],
    doc,
    (env, name, tag, fields) => {
      requireModuleBody(env, `${kind}/2`);
      return hiddenCall("record", atom(macro), atom(kind), name, tag, fields, SNAPSHOT);
    },
  );

definitions.def(
  "record(macro, kind, name, tag, fields, snapshot)",
  [is.atom, is.oneOf("defmacro", "defmacrop"), is.atom, is.atom, is.items, isSnapshot],
  "",
  function* (macro, kind, name, tag, given, { env }) {
    const fields = given.map((field): [Atom, Term] => {
      const [key, fallback] = tupleItems(field, 2) ?? [field, NIL];
      if (!(key instanceof Atom))
        throw argumentError(`${macro.name} fields must be atoms, got: ${show(field)}`);
      return [key, escapeFor(`invalid value for record field ${key.name}, `, fallback)];
    });
    const shape = new Handle<Shape>({
      tag: tag === NIL ? name : tag,
      names: fields.map(([key]) => key),
      defaults: fields.map(([, fallback]) => fallback),
    });
    const [data, args] = [quote`record`, quote`args`];
    for (const [parameters, body] of [
      [[quote`${args} \\\\ []`], hiddenCall("record_of_one", shape, args, quote`__CALLER__`)],
      [[data, args], hiddenCall("record_of_two", shape, data, args, quote`__CALLER__`)],
    ] as const)
      yield* define(
        draftAt(env),
        { kind, call: callNode(name, parameters), options: keyword({ do: body }), isTemplate: true },
        env,
      );
    return tuple(name, 2);
  },
);

const isShape = payload<Shape>();
const isCaller = is.check("not an environment", envFromStruct);

/** Where the field stands, with the tag at 0. */
function indexOf({ tag, names }: Shape, key: Atom): number {
  if (!names.includes(key)) throw argumentError(`record ${show(tag)} does not have the key: ${show(key)}`);
  return names.indexOf(key) + 1;
}

/** The key `_` stands for every field that is not given. */
function build(shape: Shape, pairs: Pairs, env: Env): Term {
  const others =
    pairs.find(([key]) => key.name === "_")?.[1] ?? (env.context === "match" ? variableNode("_") : undefined);
  const items = [shape.tag, ...shape.defaults.map((fallback) => others ?? fallback)];
  for (const [key, value] of pairs.toReversed()) if (key.name !== "_") items[indexOf(shape, key)] = value;
  return callNode("{}", items);
}

definitions.def(
  "record_of_one(shape, argument, caller)",
  [isShape, is.term, isCaller],
  "",
  function* (shape, argument, env): Task {
    if (argument instanceof Atom) return indexOf(shape, argument);
    const pairs = keywordEntries(argument);
    if (pairs) return build(shape, pairs, env);
    const expanded = yield* expandFully(argument, env);
    const literal = argsOf(expanded, "{}") ?? tupleItems(expanded, 2);
    return (literal && fieldsOf(shape, literal)) ?? hiddenCall("record_fields", new Handle(shape), expanded);
  },
);

const fieldsOf = ({ tag, names }: Shape, items: readonly Term[]): Term | undefined =>
  items[0] === tag && items.length === names.length + 1
    ? list(names.map((name, index) => tuple(name, items[index + 1])))
    : undefined;

definitions.def("record_fields(shape, record)", [isShape, is.term], "", (shape, data) => {
  const items = data instanceof Tuple ? data.items : [];
  const fields = fieldsOf(shape, items);
  if (fields) return fields;
  const expected =
    items[0] === shape.tag
      ? `a ${show(shape.tag)} record with ${shape.names.length} fields, got`
      : `a literal atom, literal keyword or a ${show(shape.tag)} record, got runtime`;
  throw argumentError(`expected argument to be ${expected}: ${show(data)}`);
});

definitions.def(
  "record_of_two(shape, record, argument, caller)",
  [isShape, is.term, is.term, isCaller],
  "",
  (shape, data, argument, env) => {
    if (argument instanceof Atom) return quote`:erlang.element(${indexOf(shape, argument) + 1}, ${data})`;
    const pairs = keywordEntries(argument);
    if (!pairs)
      throw argumentError(
        `expected arguments to be a compile time atom or a keyword list, got: ${toCode(argument)}`,
      );
    if (env.context === "match") throw argumentError("cannot invoke update style macro inside match");
    return pairs.reduceRight(
      (inner, [key, value]) => quote`:erlang.setelement(${indexOf(shape, key) + 1}, ${inner}, ${value})`,
      data,
    );
  },
);

/** A guard repeats `data`; other code evaluates it once. */
function tagTest(env: Env, data: Term, test: (tag: Term) => Term): Term {
  refuseInPattern(env, "is_record");
  const guard = (value: Term): Term =>
    quote`is_tuple(${value}) and tuple_size(${value}) > 0 and ${test(quote`elem(${value}, 0)`)}`;
  return env.context ? guard(data) : quote`data = ${data}; ${guard(quote`data`)}`;
}

defmacro("is_record(data)", [is.term], "Whether it is a tuple that starts with an atom.", (env, data) =>
  tagTest(env, data, (tag) => quote`is_atom(${tag})`),
);

defmacro(
  "is_record(data, kind)",
  [is.term, is.term],
  "Whether it is a tuple that starts with this tag.",
  (env, data, kind) => tagTest(env, data, (tag) => quote`is_atom(${tag}) and ${tag} == ${kind}`),
);

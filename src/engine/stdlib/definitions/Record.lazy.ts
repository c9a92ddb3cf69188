// Records: tagged tuples whose positions have names, known only while compiling.

import {
  type Env,
  SNAPSHOT,
  envFromStruct,
  expandFully,
  macrosOf,
  nextCounter,
  quoteIn,
  warn,
} from "../../expand";
import { show, toCode } from "../../print";
import { type Task, argumentError, functionClause, keyOf, library } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, asCall, callNode, variableNode } from "../../syntax";
import {
  Atom,
  Handle,
  NIL,
  TRUE,
  type Term,
  Tuple,
  atom,
  atomMap,
  keyword,
  keywordEntries,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../term";
import { refuseInPattern } from "../kernel/declare";
import { payload } from "../support/checks";
import { define } from "./clauses";
import { guardCode } from "./defguard";
import { escapeFor } from "./embedding";
import "./record-headers";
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

const RECORDS = atom("__records__");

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
  [is.atom, is.oneOf("defmacro", "defmacrop"), is.term, is.term, is.term, isSnapshot],
  "",
  function* (macro, kind, name, tag, given, { env }) {
    const items = listItems(given);
    if (!(name instanceof Atom && tag instanceof Atom && items))
      throw functionClause("Record", macro.name, [name, tag, given]);
    const fields: [Atom, Term][] = [];
    for (const field of items) {
      const [key, fallback] = tupleItems(field, 2) ?? [field, NIL];
      if (!(key instanceof Atom))
        throw argumentError(`${macro.name} fields must be atoms, got: ${show(field)}`);
      fields.push([key, yield* escapeFor(`invalid value for record field ${key.name}, `, fallback)]);
    }
    const draft = draftAt(env);
    const taken = [0, 1, 2].map((arity) => keyOf(name.name, arity)).find((key) => draft.locals.has(key));
    if (taken)
      throw argumentError(`cannot define record ${show(name)} because a definition ${taken} already exists`);
    const names = fields.map(([key]) => key);
    for (const key of names.filter((key, index) => names.indexOf(key) < index))
      warn(env, key, `duplicate key ${show(key)} found in record`);
    const shape = new Handle<Shape>({
      tag: tag === NIL ? name : tag,
      names,
      defaults: fields.map(([, fallback]) => fallback),
    });
    draft.attributes.register(RECORDS, { accumulate: true, persist: false });
    draft.attributes.put(
      RECORDS,
      atomMap({ name, tag: shape.payload.tag, kind: macro, fields: list(names) }),
    );
    const [data, args] = [quote`record`, quote`args`];
    for (const [parameters, body] of [
      [[quote`${args} \\\\ []`], hiddenCall("record_of_one", shape, args, quote`__CALLER__`)],
      [[data, args], hiddenCall("record_of_two", shape, data, args, quote`__CALLER__`)],
    ] as const)
      yield* define(
        draft,
        {
          kind,
          call: callNode(name, parameters, keyword({ generated: TRUE })),
          options: keyword({ do: body }),
        },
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

/** Fields are evaluated in the order written, and not in the record's, so each that may have effects gets a variable. */
function inWrittenOrder(pairs: Pairs, env: Env, finish: (pairs: Pairs) => Term): Term {
  const bindings: Term[] = [];
  const settled = pairs.map(([key, value]): [Atom, Term] => {
    if (env.context || key.name === "_" || !asCall(value)) return [key, value];
    const variable = variableNode(
      key.name,
      record.module.name,
      keyword({ counter: nextCounter(env.module) }),
    );
    bindings.push(callNode("=", [variable, value]));
    return [key, variable];
  });
  return bindings.length > 1 ? callNode("__block__", [...bindings, finish(settled)]) : finish(pairs);
}

/** The key `_` stands for every field that is not given. */
const build = (shape: Shape, given: Pairs, env: Env): Term =>
  inWrittenOrder(given, env, (pairs) => {
    const others =
      pairs.find(([key]) => key.name === "_")?.[1] ??
      (env.context === "match" ? variableNode("_") : undefined);
    const items = [shape.tag, ...shape.defaults.map((fallback) => others ?? fallback)];
    for (const [key, value] of pairs.toReversed()) if (key.name !== "_") items[indexOf(shape, key)] = value;
    return callNode("{}", items);
  });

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
    if (pairs.some(([key]) => key.name === "_")) {
      warn(env, NIL, "updating a record with a default (:_) is equivalent to creating a new record");
      return build(shape, pairs, env);
    }
    return inWrittenOrder(pairs, env, (settled) =>
      settled
        .map(([key, value]) => ({ position: indexOf(shape, key) + 1, value }))
        .sort((a, b) => b.position - a.position)
        .reduce(
          (inner, { position, value }) => quote`:erlang.setelement(${position}, ${inner}, ${value})`,
          data,
        ),
    );
  },
);

function tagTest(env: Env, ...args: Term[]): Term {
  refuseInPattern(env, "is_record");
  return guardCode(record.module.name, args, env.context === "guard", (argument) => {
    const kind = args.length === 2 ? argument(1) : undefined;
    const [data, tag] = [argument(0), quote`:erlang.element(1, ${argument(0)})`];
    const tests = [quote`:erlang.is_tuple(${data})`, quote`:erlang.>(:erlang.tuple_size(${data}), 0)`];
    return (
      kind === undefined
        ? [...tests, quote`:erlang.is_atom(${tag})`]
        : [quote`:erlang.is_atom(${kind})`, ...tests, quote`:erlang.==(${tag}, ${kind})`]
    ).reduce((earlier, test) => quote`:erlang.andalso(${earlier}, ${test})`);
  });
}

defmacro("is_record(data)", [is.term], "Whether it is a tuple that starts with an atom.", tagTest);
defmacro(
  "is_record(data, kind)",
  [is.term, is.term],
  "Whether it is a tuple that starts with this tag.",
  tagTest,
);

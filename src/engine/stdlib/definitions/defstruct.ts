import { type Env, SNAPSHOT, siteOf, tolerate, warn } from "../../expand";
import { show } from "../../print";
import { type Task, addStruct, argumentError, keyOf } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf } from "../../syntax";
import { Atom, EMPTY, NIL, STRUCT_KEY, type Term, list, listItems, tuple, tupleItems } from "../../term";
import { defmacro, quote } from "../kernel/declare";
import { defineNative } from "./clauses";
import { derive } from "./deriving";
import type { Draft } from "./draft";
import { escapeFor, speciallyEscapedIn } from "./embedding";
import { definitions, draftAt, hiddenCall, isSnapshot, requireModuleBody } from "./declare";

defmacro(
  "defstruct(fields)",
  [is.term],
  "Gives the module a struct. A field is an atom, or a key with its default.",
  (env, fields) => {
    requireModuleBody(env, "defstruct/1");
    return hiddenCall("struct", fields, SNAPSHOT);
  },
);

definitions.def("struct(fields, snapshot)", [is.term, isSnapshot], "", function* (given, snapshot) {
  const draft = draftAt(snapshot.env);
  if (draft.struct)
    throw argumentError(
      `defstruct has already been called for ${show(draft.name)}, defstruct can only be called once per module`,
    );
  const fields = listItems(given)?.map(readField);
  if (!fields) throw argumentError(`struct fields definition must be list, got: ${show(given)}`);
  for (const field of fields) yield* checkDefault(field, snapshot.env);
  fields.forEach(([name], index) => {
    if (fields.findIndex(([other]) => other === name) < index)
      warn(snapshot.env, name, `duplicate key ${show(name)} found in struct`);
  });
  if (fields.some(([name]) => name === STRUCT_KEY))
    throw argumentError("cannot set :__struct__ in struct definition");
  const { module } = draft;
  addStruct(module, fields, enforcedKeys(draft, fields));
  // As the draft's own definitions, they can be documented, overridden and asked about.
  for (const call of [quote`__struct__()`, quote`__struct__(kv)`]) {
    const key = keyOf("__struct__", argsOf(call, "__struct__")!.length);
    yield* defineNative(draft, call, module.functions.get(key)!.code, snapshot.env);
    module.functions.delete(key);
  }
  for (const request of listItems(draft.attributes.take("derive")!)!.flatMap(wrap)) {
    const [protocol, options] = tupleItems(request, 2) ?? [request, EMPTY];
    yield* derive(protocol, draft.name, options, snapshot);
  }
  return draft.module.struct!.defaults;
});

const wrap = (term: Term): Term[] => listItems(term) ?? (term === NIL ? [] : [term]);

function readField(field: Term): [Atom, Term] {
  const [name, fallback] = tupleItems(field, 2) ?? [field, NIL];
  if (!(name instanceof Atom)) throw argumentError(`struct field names must be atoms, got: ${show(field)}`);
  return [name, fallback];
}

function* checkDefault([{ name }, fallback]: [Atom, Term], env: Env): Task<void> {
  const invalid = `invalid default value for struct field ${name}, `;
  yield* escapeFor(invalid, fallback, { usesCallbacks: false });
  const [module] = speciallyEscapedIn(fallback);
  if (module)
    tolerate(
      `${invalid}${show(module)} defines custom escaping rules which are not supported in struct defaults`,
      siteOf(env, NIL),
    );
}

function enforcedKeys({ attributes }: Draft, fields: readonly [Atom, Term][]): Atom[] {
  const keys = attributes
    .all("enforce_keys")
    .flatMap(wrap)
    .map((key) => {
      if (key instanceof Atom) return key;
      throw argumentError(`keys given to @enforce_keys must be atoms, got: ${show(key)}`);
    });
  const unknown = keys.filter((key) => !fields.some(([name]) => name === key));
  if (unknown.length === 0) return keys;
  const defined = list(fields.map((field) => tuple(...field)));
  throw argumentError(
    `@enforce_keys required keys (${show(list(unknown))}) that are not defined in defstruct: ${show(defined)}`,
  );
}

defmacro(
  "defexception(fields)",
  [is.term],
  "Makes the module an exception: a struct with `exception/1` and, given a `:message` field, `message/1`.",
  (env, fields) => {
    requireModuleBody(env, "@/1");
    return quote`
      @behaviour Exception
      if is_map_key(defstruct([__exception__: true] ++ ${fields}), :message) do
        @impl true
        def message(exception), do: exception.message
        defoverridable message: 1

        def exception(message) when is_binary(message), do: exception(message: message)
      end

      @impl true
      def exception(fields) when is_list(fields), do: struct!(__MODULE__, fields)
      defoverridable exception: 1`;
  },
);

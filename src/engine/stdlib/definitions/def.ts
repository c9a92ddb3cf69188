import { SNAPSHOT, findHoles, verbatim } from "../../expand";
import * as is from "../../runtime/checks";
import { NIL, atom, bool, tuple } from "../../term";
import { defmacro } from "../kernel/declare";
import { define } from "./clauses";
import { type Kind, draftFor } from "./draft";
import { makeOverridable } from "./overridable";
import { definitions, draftAt, hiddenCall, isSnapshot, requireModuleBody } from "./declare";

const DOCS: Record<Kind, string> = {
  def: "Defines a public function, or one more clause of it.",
  defp: "Defines a function that only its own module can call.",
  defmacro: "Defines a public macro: a function from code to code that runs at compile time.",
  defmacrop: "Defines a macro that only its own module can use, below the definition.",
};

for (const [kind, doc] of Object.entries(DOCS))
  defmacro(`${kind}(call, expr \\\\ nil)`, [is.term, is.orNil], doc, (env, call, options) => {
    requireModuleBody(env, `${kind}/2`);
    const unquote = findHoles(tuple(call, options)).holes.length > 0;
    const code = [call, options].map((ast) => verbatim(ast, { unquote }));
    return hiddenCall("define", atom(kind), ...code, bool(unquote), SNAPSHOT);
  });

definitions.def(
  "define(kind, call, options, template?, snapshot)",
  [is.oneOf("def", "defp", "defmacro", "defmacrop"), is.term, is.term, is.boolean, isSnapshot],
  "",
  function* (kind, call, options, isTemplate, { env }) {
    const { name, arity } = yield* define(draftAt(env), { kind, call, options, isTemplate }, env);
    return tuple(atom(name), arity);
  },
);

defmacro(
  "defoverridable(keywords_or_behaviour)",
  [is.term],
  "Lets later definitions replace these ones, and reach them through `super`.",
  (env, which) => hiddenCall("make_overridable", env.module ?? NIL, which),
);

definitions.def("make_overridable(module, which)", [is.atom, is.term], "", (module, which) =>
  makeOverridable(draftFor("make_overridable/2", module), which),
);

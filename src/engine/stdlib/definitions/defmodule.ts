import { type Env, SNAPSHOT, evaluate, expandFully, verbatim } from "../../expand";
import { toCode } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode, metaOf } from "../../syntax";
import {
  Atom,
  FALSE,
  Handle,
  type Term,
  alias,
  aliasName,
  atom,
  keyword,
  keywordEntries,
  keywordPut,
} from "../../term";
import { defmacro, refuseInPatternOrGuard } from "../kernel/declare";
import { payload } from "../support/checks";
import { defineModule } from "./lifecycle";
import { definitions, hiddenCall, isSnapshot } from "./declare";

/** `[do: block]`, as the block. */
export const doBlock = is.check("", (ast) => {
  const entries = keywordEntries(ast);
  return entries?.length === 1 && entries[0][0] === atom("do") ? entries[0][1] : undefined;
});

/** Inside `Outer`, `defmodule A.B` defines `Outer.A.B` and makes `A` an alias of `Outer.A`. */
function nesting(written: Term, env: Env): { name: Atom; directive: Term } | undefined {
  const segments = argsOf(written, "__aliases__");
  if (
    !env.module ||
    !segments?.every((each) => each instanceof Atom) ||
    (segments[0] === atom("Elixir") && segments.length > 1)
  )
    return undefined;
  const under = (names: Atom[]): Atom =>
    alias([aliasName(env.module!), ...names.map(({ name }) => name)].join("."));
  const name = under(segments);
  const options = keyword({ as: alias(segments[0].name), warn: FALSE });
  return {
    name,
    directive: callNode(
      "alias",
      [under([segments[0]]), options],
      keywordPut(metaOf(written), "defined", name),
    ),
  };
}

defmacro(
  "defmodule(alias, do_block)",
  [is.term, is.where(is.keywords, (sections) => sections[0]?.[0].name === "do")],
  "Defines a module by running its body. Inside another module, its name is prefixed with that one's.",
  function* (env, written, [[, body], ...others]) {
    if (others.length > 0)
      throw argumentError(
        `unexpected reserved word at the top-level of the "defmodule ${toCode(written)}" do-block: ${others[0][0].name}\nIt belongs inside a def or a try. Is there an "end" too many above it?`,
      );
    refuseInPatternOrGuard(env, "defmodule/2");
    const nested = nesting(written, env);
    const name = nested?.name ?? (yield* expandFully(written, env));
    const definition = hiddenCall(
      "module",
      name,
      new Handle(written),
      verbatim(body, { unquote: false }),
      SNAPSHOT,
    );
    if (!(name instanceof Atom)) return definition;
    return callNode("__block__", [
      nested?.directive ?? callNode("require", [name], keyword({ defined: name })),
      definition,
    ]);
  },
);

definitions.def(
  "module(name, written, body, snapshot)",
  [is.term, payload<Term>(), is.term, isSnapshot],
  "",
  (name, written, body, snapshot) =>
    defineModule(name, written, snapshot, (_draft, inside) => evaluate(body, inside)),
);

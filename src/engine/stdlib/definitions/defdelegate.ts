import { SNAPSHOT, verbatim } from "../../expand";
import { toCode } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { asVariable, metaOf, remoteNode } from "../../syntax";
import { Atom, NIL, type Term, atom, keyword, keywordGet, list, oneOrMany, tuple } from "../../term";
import { defmacro } from "../kernel/declare";
import { define } from "./clauses";
import { type Head, patternOf, readHead } from "./head";
import { definitions, draftAt, hiddenCall, isSnapshot, requireModuleBody } from "./declare";

defmacro(
  "defdelegate(funs, opts)",
  [is.term, is.term],
  "Defines a function that passes its arguments on to the module under `:to`, by the name under `:as`.",
  (env, heads, options) => {
    requireModuleBody(env, "@/1");
    return hiddenCall("delegate", verbatim(heads, { unquote: true }), options, SNAPSHOT);
  },
);

function delegatingHead(call: Term): Head {
  const head = readHead(call);
  if (!head) throw argumentError(`invalid syntax in defdelegate ${toCode(call)}`);
  if (head.guards.length > 0)
    throw argumentError(`guards are not allowed in defdelegate/2, got: when ${toCode(head.guards[0])}`);
  const pattern = head.parameters.map(patternOf).find((each) => !asVariable(each));
  if (pattern !== undefined)
    throw argumentError(`defdelegate/2 only accepts function parameters, got: ${toCode(pattern)}`);
  return head;
}

definitions.def(
  "delegate(heads, options, snapshot)",
  [is.term, is.list, isSnapshot],
  "",
  function* (heads, given, { env }) {
    const draft = draftAt(env);
    const target = keywordGet(given, "to") ?? NIL;
    if (target === NIL) throw argumentError("expected to: to be given as argument");
    const defined: Term[] = [];
    for (const call of oneOrMany(heads)) {
      const { name, parameters } = delegatingHead(call);
      const as = keywordGet(given, "as") ?? atom(name);
      if (!(as instanceof Atom)) throw argumentError(`expected as: to be an atom, got: ${toCode(as)}`);
      if (target === draft.name && as.name === name)
        throw argumentError(
          "defdelegate function is calling itself, which will lead to an infinite loop. Give :to another module, or :as another name.",
        );
      const options = keyword({ do: remoteNode(target, as.name, parameters.map(patternOf), metaOf(call)) });
      yield* define(draft, { kind: "def", call, options }, env);
      defined.push(tuple(atom(name), parameters.length));
    }
    return list(defined);
  },
);

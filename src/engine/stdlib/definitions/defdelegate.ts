import { SNAPSHOT, verbatim, warn } from "../../expand";
import { toCode } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { asVariable, metaOf, remoteNode } from "../../syntax";
import {
  Atom,
  NIL,
  type Term,
  atom,
  isList,
  keyword,
  keywordFlag,
  keywordGet,
  list,
  oneOrMany,
  tuple,
} from "../../term";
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
  [is.term, is.term, isSnapshot],
  "",
  function* (heads, given, { env }) {
    const draft = draftAt(env);
    const target = keywordGet(given, "to") ?? NIL;
    if (target === NIL) throw argumentError("expected to: to be given as argument");
    const deprecate = (message: string): void => warn(env, NIL, message);
    if (isList(heads))
      deprecate(
        "passing a list to Kernel.defdelegate/2 is deprecated, please define each delegate separately",
      );
    const appendsFirst = keywordFlag(given, "append_first");
    if (appendsFirst) deprecate("Kernel.defdelegate/2 :append_first option is deprecated");
    const defined: Term[] = [];
    for (const call of oneOrMany(heads)) {
      const { name, parameters } = delegatingHead(call);
      const as = keywordGet(given, "as") ?? atom(name);
      if (!(as instanceof Atom)) throw argumentError(`expected as: to be an atom, got: ${toCode(as)}`);
      if (target === draft.name && as.name === name)
        throw argumentError(
          "defdelegate function is calling itself, which will lead to an infinite loop. Give :to another module, or :as another name.",
        );
      const args = parameters.map(patternOf);
      if (appendsFirst) args.push(...args.splice(0, 1));
      const options = keyword({ do: remoteNode(target, as.name, args, metaOf(call)) });
      yield* define(draft, { kind: "def", call, options }, env);
      defined.push(tuple(atom(name), parameters.length));
    }
    return list(defined);
  },
);

// `@derive JSON.Encoder`.

import { macrosOf, openModules, quoteIn } from "../../../expand";
import { show } from "../../../print";
import { argumentError, loadModule } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { NIL, type Term, keywordGet, list, listItems } from "../../../term";
import { encodeObject, protocol } from "./encode";

const quote = quoteIn("JSON.Encoder");

protocol.def(
  "__encode_fields__(struct, fields, encoder)",
  [is.guardedMap, is.items, is.term],
  "",
  (struct, fields, encoder) =>
    encodeObject(
      fields.map((key) => [key, struct.get(key) ?? NIL]),
      encoder,
      true,
    ),
);

macrosOf(protocol)(
  "__deriving__(module, options)",
  [is.atom, is.list],
  "",
  function* (_env, module, options) {
    const info = (openModules().get(module) ?? (yield* loadModule(module)))?.struct;
    if (!info) throw argumentError(`cannot derive JSON.Encoder for ${show(module)}, which has no struct`);
    const all: readonly Term[] = info.fields;
    const named = (option: string): Term[] | undefined => {
      const keys = listItems(keywordGet(options, option) ?? NIL);
      const unknown = keys?.filter((key) => !all.includes(key)) ?? [];
      if (unknown.length === 0) return keys;
      throw argumentError(
        `unknown struct fields ${show(list(unknown))} specified in :${option}. Expected one of: ${show(list(all))}`,
      );
    };
    const fields = named("only") ?? all.filter((key) => !named("except")?.includes(key));
    return quote`
    defimpl JSON.Encoder, for: ${module} do
      def encode(struct, encoder), do: JSON.Encoder.__encode_fields__(struct, ${list(fields)}, encoder)
    end`;
  },
);

// `@derive JSON.Encoder`.

import { macrosOf, quoteIn } from "../../../expand";
import * as is from "../../../runtime/checks";
import { NIL, list } from "../../../term";
import { derivedFields } from "./derived-fields";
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
    const fields = yield* derivedFields(
      "JSON.Encoder",
      module,
      options,
      (option, unknown, all) =>
        `unknown struct fields ${unknown} specified in :${option}. Expected one of: ${all}`,
    );
    return quote`
    defimpl JSON.Encoder, for: ${module} do
      def encode(struct, encoder), do: JSON.Encoder.__encode_fields__(struct, ${list(fields)}, encoder)
    end`;
  },
);

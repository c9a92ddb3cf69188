// Jason's macros: `@derive Jason.Encoder`, `Jason.Helpers` and `Jason.Sigil`.

import { macrosOf, quoteIn } from "../../../expand";
import { argumentError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Term, atom, list, tuple } from "../../../term";
import { derivedFields } from "../../formats/json/derived-fields";
import { listOf } from "../../support/checks";
import { protocol } from "./encoder";

const quote = quoteIn("Jason");

macrosOf(protocol)(
  "__deriving__(module, options)",
  [is.atom, is.list],
  "",
  function* (_env, module, options) {
    const fields = yield* derivedFields(
      "Jason.Encoder",
      module,
      options,
      (option, unknown, all) =>
        `\`:${option}\` specified keys (${unknown}) that are not defined in defstruct: ${all}`,
    );
    return quote`
    defimpl Jason.Encoder, for: ${module} do
      def encode(struct, opts),
        do: Jason.Encode.keyword(for(key <- ${list(fields)}, do: {key, Map.fetch!(struct, key)}), opts)
    end`;
  },
);

const helper = macrosOf(
  library("Jason.Helpers", "Objects whose keys are known beforehand, and keep their order."),
);

const fragmentOf = (pairs: Term): Term => quote`
  pairs = ${pairs}
  Jason.Fragment.new(&Jason.Encode.keyword(pairs, &1))`;

helper("json_map(pairs)", [is.term], "A fragment of this keyword list.", (_env, pairs) => fragmentOf(pairs));
helper(
  "json_map_take(map, keys)",
  [is.term, is.term],
  "A fragment of these keys of the map.",
  (_env, map, keys) =>
    fragmentOf(quote`
    map = ${map}
    for key <- ${keys}, do: {key, Map.fetch!(map, key)}`),
);

const sigil = macrosOf(library("Jason.Sigil", "Sigils for terms that are written as JSON."));

const MODIFIERS: Readonly<Record<string, readonly [string, string] | undefined>> = {
  a: ["keys", "atoms"],
  A: ["keys", "atoms!"],
  r: ["strings", "reference"],
  c: ["strings", "copy"],
};

function optionFor(code: number): Term {
  const letter = String.fromCodePoint(code);
  const option = MODIFIERS[letter];
  if (!option) throw argumentError(`unknown sigil modifier ${letter}`);
  return tuple(...option.map(atom));
}

const checks = [is.term, listOf(is.count)] as const;

sigil(
  "sigil_j(text, modifiers)",
  checks,
  "Decodes JSON, with escapes and interpolation.",
  (_env, text, modifiers) => quote`Jason.decode!(sigil_s(${text}, []), ${list(modifiers.map(optionFor))})`,
);
sigil(
  "sigil_J(text, modifiers)",
  checks,
  "Decodes JSON, as it is written.",
  (_env, text, modifiers) => quote`Jason.decode!(sigil_S(${text}, []), ${list(modifiers.map(optionFor))})`,
);

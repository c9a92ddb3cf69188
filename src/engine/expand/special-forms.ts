import { toCode } from "../print";
import type { Expander, Form } from "./expand";
import { expandAliasDirective, expandAliasName } from "./forms/alias";
import { expandBitstring } from "./forms/bitstring";
import { expandBlock } from "./forms/block";
import { expandCapture } from "./forms/capture";
import { expandCase } from "./forms/case";
import { expandTuple } from "./forms/collection";
import { expandCond } from "./forms/cond";
import { expandFn } from "./forms/fn";
import { expandFor } from "./forms/for";
import { expandImport } from "./forms/import";
import { expandMap } from "./forms/map";
import { expandMatch, expandPin } from "./forms/pattern";
import { expandQuote } from "./forms/quote";
import { expandReceive } from "./forms/receive";
import { expandRequire } from "./forms/require";
import { expandStruct } from "./forms/struct";
import { expandSuper } from "./forms/super";
import { expandTry } from "./forms/try";
import { expandWith } from "./forms/with";
import { compileError } from "./messages/diagnostics";

const refuse =
  (message: (form: Form) => string): Expander =>
  (form, scope) => {
    throw compileError(scope.env, form.node, message(form));
  };

/** One arity, or the least and the most. */
type Arities = readonly [number, number?];

const ANY_ARITY: Arities = [0, Infinity];

const FORMS = new Map<string, readonly [Arities, Expander]>([
  ["__block__", [ANY_ARITY, expandBlock]],
  ["__aliases__", [ANY_ARITY, expandAliasName]],
  ["{}", [ANY_ARITY, expandTuple]],
  ["%{}", [ANY_ARITY, expandMap]],
  ["%", [[2], expandStruct]],
  ["<<>>", [ANY_ARITY, expandBitstring]],
  ["=", [[2], expandMatch]],
  ["^", [[1], expandPin]],
  ["&", [[1], expandCapture]],
  ["fn", [ANY_ARITY, expandFn]],
  ["case", [[2], expandCase]],
  ["cond", [[1], expandCond]],
  ["receive", [[1], expandReceive]],
  ["try", [[1], expandTry]],
  ["for", [[1, Infinity], expandFor]],
  ["with", [[1, Infinity], expandWith]],
  ["quote", [[1, 2], expandQuote]],
  ["alias", [[1, 2], expandAliasDirective]],
  ["require", [[1, 2], expandRequire]],
  ["import", [[1, 2], expandImport]],
  ["super", [ANY_ARITY, expandSuper]],
  ["unquote", [[1], refuse(() => "unquote called outside quote")]],
  ["unquote_splicing", [[1], refuse(() => "unquote_splicing called outside quote")]],
  [
    "->",
    [
      [2],
      refuse(
        () =>
          "misplaced operator ->\nClauses only mean something to fn, case, cond and other macros that look for them. A function cannot take them.",
      ),
    ],
  ],
  ["::", [[2], refuse(() => "misplaced operator ::/2\nIt belongs inside <<>> or in a typespec.")]],
  [
    "|",
    [
      [2],
      refuse(
        () =>
          "misplaced operator |/2\nIt goes before the tail of a list, [head | tail], or after the map in an update, %{map | key: value}.",
      ),
    ],
  ],
  [
    "__cursor__",
    [
      ANY_ARITY,
      refuse(
        () => "reserved special form __cursor__ cannot be expanded, it is used exclusively to annotate ASTs",
      ),
    ],
  ],
  [".", [ANY_ARITY, refuse(({ node }) => `invalid call ${toCode(node)}`)]],
]);

export function specialForm(name: string, arity: number): Expander | undefined {
  const form = FORMS.get(name);
  return form && arity >= form[0][0] && arity <= form[0].at(-1)! ? form[1] : undefined;
}

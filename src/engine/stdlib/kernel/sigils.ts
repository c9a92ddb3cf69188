// The sigils for strings, charlists and word lists. The upper-case ones take their text as it stands.

import { type Env, warn } from "../../expand";
import { type Task, argumentError, callRemote } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode, metaOf } from "../../syntax";
import { type Binary, EMPTY, type Term, isBinary, list, listItems } from "../../term";
import { unescapeOrRaise } from "../support/unescaping";
import { defmacro, quote } from "./declare";

export const sigilText = is.where(is.term, (ast) => argsOf(ast, "<<>>") !== undefined);
export const noModifiers = is.where(is.term, (modifiers) => modifiers === EMPTY);
/** The text of a sigil that has no interpolation. */
export const plainText = is.check("", (ast) => {
  const piece = argsOf(ast, "<<>>", 1)?.[0];
  return piece !== undefined && isBinary(piece) ? piece : undefined;
});

const unescapePiece = (piece: Term): Term => (isBinary(piece) ? unescapeOrRaise(piece) : piece);

/** A binary, or the code that builds it where there is interpolation. */
function unescaped(ast: Term): Term {
  const pieces = argsOf(ast, "<<>>")!.map(unescapePiece);
  return pieces.length === 1 && isBinary(pieces[0]) ? pieces[0] : callNode("<<>>", pieces, metaOf(ast));
}

defmacro(
  "sigil_s(term, modifiers)",
  [sigilText, noModifiers],
  "A string, with escapes and interpolation.",
  (_env, ast) => unescaped(ast),
);

defmacro(
  "sigil_S(term, modifiers)",
  [plainText, noModifiers],
  "A string, exactly as written.",
  (_env, string) => string,
);

defmacro(
  "sigil_c(term, modifiers)",
  [sigilText, noModifiers],
  "A charlist, with escapes and interpolation.",
  (_env, ast) => {
    const string = unescaped(ast);
    if (isBinary(string)) return callRemote("String", "to_charlist", string);
    const pieces = argsOf(string, "<<>>")!.map((piece) => argsOf(piece, "::", 2)?.[0] ?? piece);
    return quote`List.to_charlist(${list(pieces)})`;
  },
);

defmacro(
  "sigil_C(term, modifiers)",
  [plainText, noModifiers],
  "A charlist, exactly as written.",
  (_env, string) => callRemote("String", "to_charlist", string),
);

/** By modifier, the function of `String` that makes an item of a word. */
const CONVERSIONS = new Map<string, string | undefined>([
  ["", undefined],
  ["s", undefined],
  ["a", "to_atom"],
  ["c", "to_charlist"],
]);

function* words(env: Env, string: Term, modifiers: readonly Term[]): Task {
  const modifier = modifiers.map((code) => String.fromCharCode(Number(code))).join("");
  if (!CONVERSIONS.has(modifier)) throw argumentError("modifier must be one of: s, a, c");
  const conversion = CONVERSIONS.get(modifier);
  if (!isBinary(string)) {
    const split = quote`String.split(${string})`;
    if (!conversion) return split;
    return quote`:lists.map(${modifier === "a" ? quote`&String.to_atom/1` : quote`&String.to_charlist/1`}, ${split})`;
  }
  const found = listItems(yield callRemote("String", "split", string)) as Binary[];
  if (found.some((word) => word.length > 1 && word.endsWith(",")))
    warn(
      env,
      string,
      "the sigils ~w/~W do not allow trailing commas at the end of each word. Spaces alone part the words, so each comma stays in its word.",
    );
  const items: Term[] = [];
  for (const word of found) items.push(conversion ? yield callRemote("String", conversion, word) : word);
  return list(items);
}

defmacro(
  "sigil_w(term, modifiers)",
  [sigilText, is.items],
  "A list of words: strings, or atoms with `a`, or charlists with `c`.",
  (env, ast, modifiers) => words(env, unescaped(ast), modifiers),
);

defmacro(
  "sigil_W(term, modifiers)",
  [plainText, is.items],
  "Like `~w`, without escapes or interpolation.",
  words,
);

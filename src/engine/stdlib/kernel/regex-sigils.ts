// Kernel's sigils for regexes. `Regex` itself is fetched when the first one is expanded.

import { type Env, escape, siteOf, tolerate } from "../../expand";
import { type Task, callRemote } from "../../runtime";
import { argsOf, callNode, metaOf } from "../../syntax";
import { type Term, isBinary, rawBinary } from "../../term";
import { iolist } from "../binaries/bytes";
import { defmacro, quote } from "./declare";
import { sigilText } from "./sigils";

/** Escapes are left for the regex to read, but for a backslash that continues a line. */
const joinLines = (piece: Term): Term =>
  isBinary(piece)
    ? rawBinary(piece.replace(/\\(?:(\r?\n)|[^])/g, (escape, lineBreak) => (lineBreak ? "" : escape)))
    : piece;

function* regexCode(env: Env, ast: Term, modifiers: Term, prepare: (piece: Term) => Term): Task {
  if (env.context)
    tolerate(
      `invalid expression in ${env.context}, the ~r sigil is not allowed in ${env.context === "match" ? "patterns" : "guards"}`,
      siteOf(env, ast),
    );
  const pieces = argsOf(ast, "<<>>")!.map(prepare);
  if (pieces.length === 1 && isBinary(pieces[0]))
    return escape(yield callRemote("Regex", "compile!", pieces[0], modifiers));
  return quote`Regex.compile!(${callNode("<<>>", pieces, metaOf(ast))}, ${modifiers})`;
}

defmacro(
  "sigil_r(term, modifiers)",
  [sigilText, iolist],
  "A regex, with interpolation.",
  (env, ast, modifiers) => regexCode(env, ast, modifiers, joinLines),
);
defmacro(
  "sigil_R(term, modifiers)",
  [sigilText, iolist],
  "A regex, exactly as written.",
  (env, ast, modifiers) => regexCode(env, ast, modifiers, (piece) => piece),
);

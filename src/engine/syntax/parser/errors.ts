import { Atom, binary, keywordGet, textOf } from "../../term";
import { metaOf } from "../ast";
import { type FailureDetails, Rejection, describeFailure, reject } from "../failure";
import { isText } from "../tokenizer/quoted";
import type { Token } from "../tokenizer/token";
import { unescape } from "../unescape";
import type { Cursor } from "./cursor";
import type { Node } from "./node";

const BEFORE = "syntax error before: ";

const ERLANG_WORDS = new Set(
  "andalso band begin bnot bor bsl bsr bxor case cond div else fun if let maybe of orelse receive rem try xor".split(
    " ",
  ),
);

/** Elixir's parser is written in Erlang, and its errors show a token as Erlang writes an atom. */
function erlangAtom(name: string): string {
  if (/^[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*$/.test(name) && !ERLANG_WORDS.has(name)) return name;
  return `'${name.replace(/['\\]/g, "\\$&").replaceAll("\n", "\\n")}'`;
}

/** Erlang reserves these too, and quotes them. The exception takes the quotes off again. */
const SHARED_WORDS = new Set("after and catch end not or when".split(" "));

function showToken(token: Token): FailureDetails {
  const { kind, text, quoted, value } = token;
  if (kind === "literal" && text[0] === "?" && !(value instanceof Atom)) {
    const shown = text.replace("? ", "?\\s").replace("?\n", "?\\n");
    return { token: `$${shown.slice(1)}`, shown };
  }
  if (kind === "literal" && !(value instanceof Atom)) return { token: `"${text}"` };
  if (!quoted || (kind !== "sigil" && value instanceof Atom))
    return SHARED_WORDS.has(text)
      ? { token: `'${text}'`, shown: text }
      : { token: erlangAtom(kind === "%{}" ? kind : text) };
  const [first] = quoted.parts;
  const written = isText(first) ? first.text : "";
  const start = kind === "sigil" ? written : textOf(unescape(binary(written)));
  if (kind === "sigil") return { token: `sigil ~${text} starting with content '${start}'` };
  return { token: `[<<"${start}">>]`, shown: isText(first) ? `"${start}"` : '"' };
}

function hintBefore({ token }: Cursor): string | undefined {
  switch (token.kind) {
    case "do":
      return token.newlines > 0
        ? "do must stand on the same line as the call that it belongs to."
        : "A do-block follows a call, as in: if ok do 1 end.";
    case "block word":
      return `${token.text} continues a do-block. In the keyword form, write a comma and ${token.text}: instead.`;
    case "=>":
      return "=> pairs a key with a value, and only inside a map: %{key => value}.";
    case "->":
      return "-> belongs to a clause, inside fn ... end, do ... end or parentheses.";
    case "key":
      return "Keywords come last in a call, a list or a map, after a comma if anything stands before them.";
    default:
      return undefined;
  }
}

/** Rejects the current token, which cannot stand here. */
export function rejectToken(cursor: Cursor): never {
  const { token } = cursor;
  if (token.kind === "eof") {
    const failure = describeFailure(cursor.previous, "syntax error: expression is incomplete", {
      kind: "TokenMissingError",
    });
    throw new Rejection({ ...failure, message: BEFORE });
  }
  if (token.kind === "eol") {
    const failure = describeFailure(token, "unexpectedly reached end of line", {
      hint: "What stands before the line end cannot go on from here, and is not complete.",
    });
    throw new Rejection({ ...failure, message: BEFORE, token: "eol" });
  }
  return reject(token, BEFORE, { ...showToken(token), hint: hintBefore(cursor) });
}

/** Rejects a key that directly follows a value. */
export const rejectKey = (cursor: Cursor): never =>
  cursor.token.text === "do"
    ? reject(cursor.token, "unexpected keyword: ", {
        token: "do:",
        isPair: true,
        hint: "The keyword do: needs a comma before it, as in: if ok, do: 1.",
        fix: [{ from: cursor.previous.to, to: cursor.previous.to, insert: "," }],
      })
    : reject(cursor.token, BEFORE, { token: `'${cursor.token.text}:'`, hint: hintBefore(cursor) });

/** Rejects a call without parentheses whose commas could belong to what is around it. */
export function rejectAmbiguousComma(node: Node, within: "nested calls" | "containers"): never {
  const meta = metaOf(node.term);
  const column = keywordGet(meta, "column") as number | undefined;
  const place = { from: node.from, to: node.to, line: keywordGet(meta, "line") as number, column };
  return reject(place, "unexpected comma", {
    near: "','",
    hint: `It is unclear whether the comma belongs to this call or to the ${within === "containers" ? "list, tuple or map" : "call"} around it. Put parentheses around this call's arguments.`,
  });
}

export const rejectAfterKeywords = (comma: Token): never =>
  reject(comma, "unexpected expression after keyword list", {
    near: "','",
    hint: "Keywords without brackets must come last. Move them to the end, or give them brackets of their own: [a: 1], 2.",
  });

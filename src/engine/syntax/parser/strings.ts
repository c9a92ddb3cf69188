import { NIL, TRUE, type Term, Tuple, alias, atom, binary, charlist } from "../../term";
import { type Step, each } from "../recursion";
import { isText } from "../tokenizer/quoted";
import type { Interpolation, TextPart, Token } from "../tokenizer/token";
import { unescape } from "../unescape";
import { impliedRemote } from "./calls";
import { parseProgram } from "./clauses";
import { Cursor } from "./cursor";
import { literalNode } from "./literals";
import { type Parsing, type Node, call, entry, leaf, listOf } from "./node";

/** `Kernel.to_string(expression)` */
function* toStringCall(cursor: Cursor, part: Interpolation, form: "interpolated" | "implied"): Parsing {
  const value = yield parseProgram(new Cursor(part.tokens, cursor.options, cursor.warnings, cursor.depth));
  const position = cursor.meta(part);
  const meta = entry("from_interpolation", TRUE, cursor.withClosing(part.tokens.at(-1)!, 0, position));
  const head = impliedRemote(alias("Kernel"), "to_string", position, { from: part.from, to: part.from + 2 });
  return call(head, meta, [value], part.from, part.to, form);
}

/** `Kernel.to_string(expression) :: binary` */
function* binarySegment(cursor: Cursor, part: Interpolation): Parsing {
  const meta = cursor.meta(part);
  const type = leaf(new Tuple([atom("binary"), meta, NIL]), { from: part.to - 1, to: part.to }, "implied");
  return call(
    "::",
    meta,
    [yield toStringCall(cursor, part, "implied"), type],
    part.from,
    part.to,
    "interpolated",
  );
}

/** The node of a string, charlist, sigil, quoted atom or quoted key. */
export const quotedNode = (cursor: Cursor, token: Token): Step<Node> =>
  token.value === undefined || token.kind === "sigil"
    ? composedNode(cursor, token)
    : literalNode(cursor, token, token.value);

function partNode(cursor: Cursor, { kind }: Token, part: TextPart | Interpolation): Step<Node> {
  if (!isText(part))
    return kind === "charlist" ? toStringCall(cursor, part, "interpolated") : binarySegment(cursor, part);
  const isRaw = kind === "sigil" || cursor.options.unescape === false;
  return leaf(isRaw ? binary(part.text) : unescape(binary(part.text)), part);
}

/** A sigil, or a text with interpolation. */
function* composedNode(cursor: Cursor, token: Token): Parsing {
  const { kind, from, to } = token;
  const { parts, delimiter, indentation, modifiers = "" } = token.quoted!;
  const nodes = yield* each(parts, (part) => partNode(cursor, token, part));
  const position = cursor.meta(token);
  const opening = { from, to: from + 1 };

  if (kind === "sigil") {
    const textMeta = indentation === undefined ? position : entry("indentation", indentation, position);
    const end = to - modifiers.length;
    const args = [
      call("<<>>", textMeta, nodes, from + 1 + token.text.length, end, "implied"),
      leaf(charlist(modifiers), { from: end, to }, "implied"),
    ];
    return call(
      token.value ? token.atom : `sigil_${token.text}`,
      entry("delimiter", binary(delimiter), position),
      args,
      from,
      to,
      "sigil",
    );
  }

  let meta: Term = kind === "key" ? cursor.detail("format", atom("keyword"), position) : position;
  if (indentation !== undefined) meta = cursor.detail("indentation", indentation, meta);
  meta = cursor.detail("delimiter", binary(delimiter), meta);
  if (kind === "string") return call("<<>>", meta, nodes, from, to, "interpolation");
  if (kind === "charlist") {
    const head = impliedRemote(alias("List"), "to_charlist", position, opening);
    return call(head, meta, [listOf(nodes, from, to, "implied")], from, to, "interpolation");
  }
  const args = [
    call("<<>>", position, nodes, from, to, "implied"),
    leaf(atom("utf8"), { from: to, to }, "implied"),
  ];
  return call(
    impliedRemote(
      atom("erlang"),
      cursor.options.existingAtomsOnly ? "binary_to_existing_atom" : "binary_to_atom",
      position,
      opening,
    ),
    meta,
    args,
    from,
    to,
    "interpolation",
  );
}

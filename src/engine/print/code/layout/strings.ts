import { SIGIL_CLOSERS } from "../../../syntax";
import { rawBinary } from "../../../term";
import {
  type Doc,
  LINE,
  RESET,
  concat,
  cons,
  fold,
  forceUnfit,
  measured,
  nest,
  noLimit,
} from "../../algebra";
import { type CodeOf, isHeredoc } from "../tree";
import { type Style, layout } from ".";
import { bracketed } from "./shapes";

const UNINDENTED_LINE = nest(LINE, RESET);

/** A heredoc's lines follow its indentation, except for empty ones. Other text keeps its own. */
function textDoc(bytes: string, closer: string, inHeredoc: boolean): Doc {
  const lines = bytes.replaceAll(closer, `\\${closer}`).split("\n");
  const docs = lines.map((content, index) => {
    const isBlank = index < lines.length - 1 && (content === "" || content === "\r");
    const doc = measured(rawBinary(content));
    return index === 0 ? doc : cons(inHeredoc && !isBlank ? LINE : UNINDENTED_LINE, doc);
  });
  return fold(docs, cons);
}

export function quotedDoc(code: CodeOf<"quoted">, style: Style): Doc {
  const { prefix, delimiter, suffix } = code;
  const closer = SIGIL_CLOSERS[delimiter] ?? delimiter;
  const inHeredoc = isHeredoc(code);
  const parts = [...code.parts];
  if (inHeredoc) parts.unshift(typeof parts[0] === "string" ? `\n${parts.shift() as string}` : "\n");
  const docs = parts.map((part) =>
    typeof part === "string"
      ? textDoc(part, closer, inHeredoc)
      : noLimit(bracketed("#{", layout(part, style), "}")),
  );
  const doc = concat(prefix + delimiter, fold(docs, cons), closer + suffix);
  if (inHeredoc) return forceUnfit(doc);
  return prefix + delimiter === '"' && parts.length === 1 && typeof parts[0] === "string"
    ? style.paint(doc, "string")
    : doc;
}

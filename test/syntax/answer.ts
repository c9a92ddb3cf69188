import { type ParseOptions, callNode, literalText, parse } from "../../src/engine/syntax";
import { Atom, Float, type Term, Tuple, binary, keywordGet, listItems } from "../../src/engine/term";

/** A term on one line, in the notation of `scripts/parse.exs`. */
export function notation(term: Term): string {
  if (term instanceof Atom) return `:${escaped(binary(term.name))}`;
  if (typeof term === "string") return `"${escaped(term)}"`;
  if (term instanceof Tuple) return `{${term.items.map(notation).join(" ")}}`;
  if (term instanceof Float) return `f${Buffer.from(new Float64Array([term.value]).buffer).toString("hex")}`;
  return literalText(term) ?? `[${listItems(term)!.map(notation).join(" ")}]`;
}

const escaped = (bytes: string) =>
  bytes.replace(
    /[^!#-$&-~]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, "0").toUpperCase()}`,
  );

const headline = (message: string) => message.split(/\.?\n|\.(?: |$)/)[0].trim();

/** What `scripts/parse.exs` prints for a source: its warnings, its tree, or its error's kind, position and first sentence. */
export function answer(
  source: string,
  options: ParseOptions & { literals?: boolean; warnings?: boolean },
): string {
  const encodeLiteral = (literal: Term, meta: Term) => callNode("__block__", [literal], meta);
  const formatting = options.literals ? { encodeLiteral, unescape: false } : {};
  const result = parse(source, { ...options, ...formatting, strict: true });
  if (options.warnings)
    return result.warnings
      .map(({ line, column, isOnLine, message }) => `${line}:${isOnLine ? "" : column} ${headline(message)}`)
      .join("\n");
  if (result.ok) return notation(result.ast);
  const { kind, line, column, description, meta } = result.error;
  const end = kind === "TokenMissingError" ? keywordGet(meta, "end_column") : undefined;
  return `${kind} ${line}:${column ?? ""}${end ? `-${end}` : ""} ${headline(description)}`;
}

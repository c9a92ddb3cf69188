import type { Mark } from "./segments";

const token =
  /(?<string>"(?:[^"\\]|\\.)*")|(?<punctuation>[()[\]{}])|(?<atom>:"(?:[^"\\]|\\.)*"|:[^\s()[\]{}]+|[^\s()[\]{}]+:(?=\s)|(?:true|false|nil)(?![^\s()[\]{}]))|(?<number>-?\d[^\s()[\]{}]*)|(?<module>[A-Z][\w.]*(?![^\s()[\]{}]))|(?<function>(?<=\()[^\s()[\]{}]+)|[^\s()[\]{}]+/gs;

/** Colours an S-expression with the classes that Elixir code has. */
export function lispColours(text: string): Mark[] {
  return [...text.matchAll(token)].flatMap(({ 0: matched, index, groups = {} }) => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    return kind ? [{ from: index, to: index + matched.length, className: `syntax-${kind}` }] : [];
  });
}

import { moduleAtom } from "../../runtime";
import { asVariable } from "../../syntax";
import { Atom, Cons, type Term, Tuple, list, listItems } from "../../term";
import { initialEnv } from "../env/env-struct";
import { parseOrRaise } from "../parsing";
import { annotate } from "./annotate";

/** A term stands for itself, also as the name of a call. An array is spliced into arguments, a list or a block. */
type Hole = Term | readonly Term[];

const placeholder = (index: number): string => `__hole${index}__`;

/**
 * The library's `quote`, hygienic as if written in that module: quote`if ${test}, do: x`.
 * An `unquote` in the text stays in the result.
 */
export function quoteIn(module: string): (text: TemplateStringsArray, ...holes: Hole[]) => Term {
  const templates = new WeakMap<TemplateStringsArray, Term>();
  return (text, ...holes) => {
    if (!templates.has(text)) {
      const source = text.reduce((before, part, index) => before + placeholder(index - 1) + part);
      const quoting = { env: initialEnv(), context: moduleAtom(module), unquote: false };
      templates.set(text, annotate(parseOrRaise(source, module, { quiet: true }).ast, quoting));
    }
    const filled = fill(templates.get(text)!, holes);
    return filled.length === 1 ? filled[0] : list(filled);
  };
}

function fill(node: Term, holes: readonly Hole[]): readonly Term[] {
  const name = node instanceof Atom ? node : asVariable(node)?.name;
  const index = name?.name.match(/^__hole(\d+)__$/)?.[1];
  if (index !== undefined) return [holes[Number(index)]].flat();
  const each = (items: readonly Term[]): Term[] => items.flatMap((item) => fill(item, holes));
  if (node instanceof Tuple) return [new Tuple(each(node.items))];
  return [node instanceof Cons ? list(each(listItems(node)!)) : node];
}

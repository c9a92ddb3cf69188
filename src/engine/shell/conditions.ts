// Conditions that are valid Elixir, but were likely meant otherwise.

import { type Parsed, type SyntaxNode, argsOf, asVariable, walk } from "../syntax";
import { Atom, type Term, Tuple } from "../term";

/** Whether a value is written out, or is a variable or a calculation, so that `if x = value` tests no lookup. */
function isPlain(term: Term): boolean {
  if (!(term instanceof Tuple) || asVariable(term) || term.items.length === 2) return true;
  const [head] = term.items;
  if (!(head instanceof Atom)) return false;
  const operands = /^(?:and|or|&&|\|\|)$/.test(head.name) && argsOf(term, head.name, 2);
  return operands
    ? !(operands[0] instanceof Tuple)
    : /^(?:[-+*/]|<>|<<>>|%?\{\}|__aliases__)$/.test(head.name);
}

function doubtAbout({ term }: SyntaxNode): string | undefined {
  const [left, right] = argsOf(term, "=", 2) ?? [];
  if (left !== undefined && (!(left instanceof Tuple) || (asVariable(left) && isPlain(right))))
    return "this condition is a match, not a comparison\n`=` binds or matches its left side, and its value is that of the right side. To compare, write `==`.";
  const [name] = argsOf(term, "__aliases__", 1) ?? [];
  return name instanceof Atom && /^(?:True|False|None)$/.test(name.name)
    ? `${name.name} is a module's name, so this condition always holds\nElixir's words are \`true\`, \`false\` and \`nil\`.`
    : undefined;
}

/** Calls `warn` for each doubtful condition of an `if`, `unless` or `cond`. */
export function checkConditions(
  { spans }: Parsed,
  warn: (condition: SyntaxNode, message: string) => void,
): void {
  walk(spans.root, ({ term, children }) => {
    const clauses = argsOf(term, "cond", 1) && children[0].children[0]?.children[1];
    const conditions =
      clauses?.form === "clauses"
        ? clauses.children.flatMap((clause) => clause.children[0].children)
        : (argsOf(term, "if", 2) ?? argsOf(term, "unless", 2)) && [children[0]];
    for (const condition of conditions ?? []) {
      const message = doubtAbout(condition);
      if (message) warn(condition, message);
    }
  });
}

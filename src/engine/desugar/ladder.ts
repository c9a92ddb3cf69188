import { show } from "../print";
import { type Parsed, type SyntaxNode, asCall, asVariable, parseCell, walk } from "../syntax";
import { Atom } from "../term";
import { withoutMetadata } from "./metadata";
import { codeRungs } from "./rungs";
import type { Ladder, Rung } from "./types";
import { code, count } from "./words";

const MOST_INDENTATION = 2_000_000;

/** Each line is indented by its depth, so a long chain of operators would take quadratic space. */
function isTooDeepToIndent(root: SyntaxNode): boolean {
  const depths = new Map<SyntaxNode | undefined, number>();
  let total = 0;
  walk(root, (node, parent) => {
    const depth = (depths.get(parent) ?? 0) + 1;
    depths.set(node, depth);
    total += depth;
  });
  return total > MOST_INDENTATION;
}

function explainTerm({ ast }: Parsed): string {
  const call = asCall(ast);
  const shape = `each call is ${code("{name, metadata, arguments}")} (the metadata is left out here)`;
  if (asVariable(ast))
    return `A macro receives this variable as ${code("{name, metadata, context}")} (the metadata is left out here).`;
  if (!call)
    return `A macro receives this term: atoms, numbers, strings, lists and pairs stand for themselves, and ${shape}.`;
  const name = call.head instanceof Atom ? ` to ${code(call.head.name)}` : "";
  return `A macro receives this term, a call${name} with ${count(call.args.length, "argument")}, where ${shape}.`;
}

/** The source with its sugar removed one kind at a time, down to the quoted term. */
export function ladder(source: string): Ladder {
  const parsed = parseCell(source, { columns: true });
  if (!parsed.ok) return parsed;
  const quoted: Rung = {
    id: "quoted",
    title: "the quoted term",
    source: show(withoutMetadata(parsed.spans.root), {
      width: isTooDeepToIndent(parsed.spans.root) ? Infinity : 80,
      limit: Infinity,
    }),
    changed: [],
    explanation: explainTerm(parsed),
    notes: [],
    owners: [],
  };
  return { ok: true, rungs: [...codeRungs(parsed), quoted] };
}

import { type Env, annotate, quotingIn } from "../expand";
import { inspectToWidth } from "../print";
import type { Task } from "../runtime";
import { parseCell, replaceNodes, withMeta } from "../syntax";
import { EMPTY, INFINITY, TRUE, type Term, keyword, tupleItems } from "../term";
import type { TermOptions } from "./protocol";

export function* quotedTerm(
  source: string,
  { metadata, width = 80 }: TermOptions,
  env: Env,
): Task<string | undefined> {
  const parsed = parseCell(source);
  if (!parsed.ok) return undefined;
  const tree = metadata
    ? annotate(parsed.ast, { ...quotingIn(env), unquote: false })
    : emptyMetadata(parsed.ast);
  const options = keyword({ pretty: TRUE, width, limit: INFINITY });
  return yield* inspectToWidth(tree, options);
}

const emptyMetadata = (tree: Term): Term =>
  replaceNodes(
    tree,
    () => undefined,
    (node) => (tupleItems(node, 3) ? withMeta(node, EMPTY) : node),
  );

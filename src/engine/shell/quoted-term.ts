import { type Env, annotate, quotingIn } from "../expand";
import { inspectToWidth } from "../print";
import type { Task } from "../runtime";
import { parse } from "../syntax";
import { Cons, EMPTY, INFINITY, TRUE, type Term, Tuple, keyword, list, listItems } from "../term";
import type { TermOptions } from "./protocol";

export function* quotedTerm(
  source: string,
  { metadata, width = 80 }: TermOptions,
  env: Env,
): Task<string | undefined> {
  const parsed = parse(source);
  if (!parsed.ok) return undefined;
  const quoted = annotate(parsed.ast, { ...quotingIn(env), unquote: false });
  const options = keyword({ pretty: TRUE, width, limit: INFINITY });
  return yield* inspectToWidth(metadata ? quoted : emptyMetadata(quoted), options);
}

function emptyMetadata(node: Term): Term {
  if (node instanceof Cons) return list(listItems(node)!.map(emptyMetadata));
  if (!(node instanceof Tuple)) return node;
  return new Tuple(
    node.items.map((item, index) => (index === 1 && node.items.length === 3 ? EMPTY : emptyMetadata(item))),
  );
}

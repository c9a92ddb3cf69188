import { withoutMetadata } from "../desugar/metadata";
import { type Env, annotate, quotingIn } from "../expand";
import { inspectToWidth } from "../print";
import type { Task } from "../runtime";
import { parse } from "../syntax";
import { TRUE, atom, keyword } from "../term";

export function* quotedTerm(source: string, metadata: boolean, env: Env): Task<string | undefined> {
  const parsed = parse(source);
  if (!parsed.ok) return undefined;
  const quoted = annotate(parsed.ast, { ...quotingIn(env), unquote: false });
  const options = keyword({ pretty: TRUE, width: 80, limit: atom("infinity") });
  return yield* inspectToWidth(metadata ? quoted : withoutMetadata(quoted), options);
}

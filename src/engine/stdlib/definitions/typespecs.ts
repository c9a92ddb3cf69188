// The outline of a `@type`, `@spec` or `@callback`. The types inside are judged by `review/types.ts`.

import { siteOf } from "../../expand";
import { toCode } from "../../print";
import { type Raised, keyOf, raised, registerSite } from "../../runtime";
import { argsOf } from "../../syntax";
import { EMPTY, type Term, binary } from "../../term";
import type { Typespec } from "./draft";
import { type Head, readHead } from "./head";
import type { Origin } from "./origin";

interface Signature {
  readonly head: Head;
  readonly key: string;
  readonly result: Term;
  /** What follows `when`. */
  readonly constraints: Term;
}

export const isType = ({ kind }: Typespec): boolean =>
  kind === "type" || kind === "typep" || kind === "opaque";

export function typespecError({ env, node }: Origin, description: string): Raised {
  const site = siteOf(env, node);
  const error = raised("Kernel.TypespecError", {
    file: binary(site.file),
    line: site.line,
    description: binary(description),
  });
  error.site = registerSite(site);
  return error;
}

export function signatureIn(spec: Typespec): Signature {
  const [declaration, constraints] = (isType(spec) ? undefined : argsOf(spec.node, "when", 2)) ?? [
    spec.node,
    EMPTY,
  ];
  const [call, result] = argsOf(declaration, "::", 2) ?? [];
  const head = call === undefined ? undefined : readHead(call);
  if (head && head.name !== "__aliases__")
    return { head, key: keyOf(head.name, head.parameters.length), result, constraints };
  const lacksResult = !isType(spec) && call === undefined && readHead(declaration);
  throw typespecError(
    spec,
    `${lacksResult ? "type specification missing return type" : "invalid type specification"}: ${toCode(spec.node)}`,
  );
}

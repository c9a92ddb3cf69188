// Advice on a cell that failed. All of this folder is fetched on demand, after the first failure.

import { type Raised, exceptionOf, sitesOf } from "../runtime";
import { type Parsed, type Span, isSyntaxError } from "../syntax";
import { byError } from "./failures/errors";
import { type Failed, localName, pathsTo } from "./failures/failed";
import { MACROS } from "./failures/macros";
import { method } from "./failures/methods";
import { NAMES } from "./failures/names";
import { PACKAGES } from "./failures/packages";
import { VALUES } from "./failures/values";
import { type Advice, type Rule, firstAdvice, mistakeIn } from "./habit";
import { HABITS } from "./habits";
import { LONGEST_SOURCE, withWholeFix } from "./unparsed";

export type { Advice };
export { whyAbsent } from "../stdlib/observer/absence";
export { adviceOnSyntax } from "./unparsed";

const RULES: readonly Rule<Failed>[] = [
  ...HABITS,
  ...MACROS,
  ...PACKAGES,
  method,
  ...NAMES,
  ...VALUES,
  byError,
];

interface Scene extends Pick<Failed, "cells" | "variables"> {
  readonly kind: string;
  readonly message: string;
  /** The cell that the error points into, which may lie above the one that ran, and where. */
  readonly parsed: Parsed;
  readonly range: Span;
}

/** A fix is for the text of `parsed`. */
export function adviceOnFailure(
  raised: Raised,
  { kind, message, parsed, range, cells, variables }: Scene,
): Advice | undefined {
  if (raised.kind !== "error" || parsed.source.length > LONGEST_SOURCE) return undefined;
  // A syntax error here is about text that the program parsed, and not about the cell's.
  if (isSyntaxError(kind)) return undefined;
  const paths = pathsTo(parsed.spans.root, ({ from, to }) => from === range.from && to === range.to);
  const [node, ...around] = paths.findLast(
    ([found]) => found.form !== "implied" && localName(found) !== ".",
  ) ?? [parsed.spans.root];
  const advice = firstAdvice(RULES, {
    ...mistakeIn(parsed.source, `${kind}: ${message}`, range.from),
    node,
    around,
    exception: exceptionOf(raised),
    call: raised.details.call,
    sites: sitesOf(raised),
    cells,
    variables,
  });
  return advice && withWholeFix(parsed.source, advice);
}

/** Elixir's first sentence, with the indented term that it may end in. */
const OPENING = /^[^\n.]*:\n\n(?: {4}.*\n?)+|^.*?(?=\. [A-Z]|\n|$)/;

/** The message with `hint` in the place of any more general one. What tells of the values involved stays. */
export function withHint(kind: string, message: string, hint: string): string {
  const opening = OPENING.exec(message)![0];
  const rest = message.slice(opening.length).trim();
  const start = opening.trimEnd();
  if (kind === "CompileError") return `${start}\n${hint}`;
  if (kind === "FunctionClauseError") return [start, hint, rest].filter(Boolean).join("\n\n");
  return `${kind === "Protocol.UndefinedError" || start.endsWith(":") ? message.trimEnd() : start}\n\n${hint}`;
}

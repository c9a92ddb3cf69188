// A comprehension taken apart and checked.

import { toCode } from "../../print";
import type { Raised, Task } from "../../runtime";
import { argsOf, asVariable, callNode, metaOf } from "../../syntax";
import { Cons, EMPTY, FALSE, NIL, TRUE, type Term, keywordGet } from "../../term";
import { findBinding } from "../env/env";
import type { Scope } from "../env/scope";
import type { Form } from "../expand";
import { compileError } from "../messages/diagnostics";
import { HAS_TAIL } from "./bitstring";
import { type Stab, asStabs } from "./clauses";
import { constantOf, readOptions } from "./options";
import { splitOptions } from "./with";

export interface Generator {
  readonly node: Term;
  readonly pattern: Term;
  readonly source: Term;
  /** Whether it is `<<a, b <- bits>>`. */
  readonly takesBits: boolean;
}

export interface Comprehension {
  /** Generators and filters. */
  readonly steps: readonly Term[];
  /** The code of `into:` or `reduce:`. */
  readonly start: Term;
  readonly isUnique: boolean;
  readonly body: Term;
  /** The body's clauses, with `reduce:`. */
  readonly reducer: readonly Stab[] | undefined;
}

export function asGenerator(node: Term): Generator | undefined {
  const arrow = argsOf(node, "<-", 2);
  if (arrow) return { node, pattern: arrow[0], source: arrow[1], takesBits: false };
  const segments = argsOf(node, "<<>>") ?? [];
  const last = argsOf(segments.at(-1) ?? NIL, "<-", 2);
  if (!last) return undefined;
  const pattern = callNode("<<>>", [...segments.slice(0, -1), last[0]], new Cons(HAS_TAIL, metaOf(node)));
  return { node, pattern, source: last[1], takesBits: true };
}

export function* readComprehension(form: Form, scope: Scope): Task<Comprehension> {
  const refuse = (message: string) => compileError(scope.env, form.node, message);
  const { steps, options: written } = splitOptions(form.args);
  if (keywordGet(written, "do") === undefined) throw refuse(`missing :do option in "for"`);
  const options = yield* readOptions(form, written, ["do", "into", "uniq", "reduce"], scope);
  if (!asGenerator(steps[0] ?? NIL)) throw noGenerator(steps[0] ?? NIL, form, scope);

  const [into, reduce, body] = [options.get("into"), options.get("reduce"), options.get("do")!];
  const uniq = yield* constantOf(options.get("uniq") ?? FALSE, scope);
  if (uniq !== TRUE && uniq !== FALSE)
    throw refuse(`:uniq option for comprehensions only accepts a boolean, got: ${toCode(uniq)}`);
  if (reduce !== undefined && (into !== undefined || options.has("uniq")))
    throw refuse("cannot use :reduce alongside :into/:uniq in comprehension");
  const reducer = asStabs(body);
  if (reduce === undefined && reducer)
    throw refuse("the do block was written using acc -> expr clauses but the :reduce option was not given");
  if (reduce !== undefined && !reducer?.every(({ parameters }) => parameters.length === 1))
    throw refuse(
      "when using :reduce with comprehensions, the do block must be written using acc -> expr clauses, where each clause expects the accumulator as a single argument",
    );
  return { steps, start: reduce ?? into ?? EMPTY, isUnique: uniq === TRUE, body, reducer };
}

/** For `for item in items`, Elixir first stumbles on the variable. */
function noGenerator(first: Term, { node }: Form, { env }: Scope): Raised {
  const hint = "A generator has an arrow: for item <- items, do: ...";
  const left = (argsOf(first, "in", 2) ?? argsOf(first, "<=", 2))?.[0] ?? first;
  const item = asVariable(left);
  return item && !findBinding(env.variables, item)
    ? compileError(env, left, `undefined variable "${item.name.name}"\n${hint}`)
    : compileError(env, node, `for comprehensions must start with a generator\n${hint}`);
}

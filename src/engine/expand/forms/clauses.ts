import type { Clause, Expr } from "../../compile";
import type { Task } from "../../runtime";
import { argsOf } from "../../syntax";
import { Atom, type Cons, type Term, keywordEntries, keywordGet, listItems } from "../../term";
import type { Scope } from "../env/scope";
import { type Form, expand } from "../expand";
import { compileError, warnIfWritten } from "../messages/diagnostics";
import { noted } from "../provenance";
import { expandPatterns } from "./pattern";
import { warnOfUnused } from "./variable";

export interface Head {
  readonly parameters: readonly Term[];
  readonly guards: readonly Term[];
}

/** `parameters when guard -> body`. */
export interface Stab extends Head {
  readonly node: Term;
  readonly body: Term;
}

/** Splits `a, b when c when d`. */
export function splitGuards(head: readonly Term[]): Head {
  const guarded = head.length === 1 ? argsOf(head[0], "when") : undefined;
  if (!guarded?.length) return { parameters: head, guards: [] };
  const guards: Term[] = [];
  const pending = guarded.slice(-1);
  while (pending.length > 0) {
    const guard = pending.pop()!;
    const alternatives = argsOf(guard, "when", 2);
    if (alternatives) pending.push(...alternatives.reverse());
    else guards.push(guard);
  }
  return { parameters: guarded.slice(0, -1), guards };
}

/** The head of a clause that takes an expression, to which `when` means nothing. */
export const testOf = ({ node }: Stab): Term => (argsOf(node, "->")![0] as Cons).head;

export function asStab(node: Term): Stab | undefined {
  const parts = argsOf(node, "->", 2);
  const head = parts && listItems(parts[0]);
  return head && { node, body: parts[1], ...splitGuards(head) };
}

export function asStabs(term: Term): Stab[] | undefined {
  const stabs = listItems(term)?.map(asStab);
  return stabs?.length && stabs.every((stab) => stab !== undefined) ? stabs : undefined;
}

/** The `do:`, `else:` and so on of a construct, checked. */
export class Sections {
  private readonly sections = new Map<string, Term>();

  constructor(
    private readonly form: Form,
    private readonly scope: Scope,
    private readonly construct: string,
    options: Term,
    allowed: readonly string[],
  ) {
    const entries = keywordEntries(options);
    if (!entries) throw this.error(`invalid arguments for "${construct}"`);
    for (const [{ name }, value] of entries) {
      const unexpected = `unexpected option :${name} in "${construct}"`;
      if (!allowed.includes(name)) throw this.error(unexpected);
      if (this.sections.has(name))
        throw this.error(
          construct === "with" ? unexpected : `duplicate "${name}" clauses given for "${construct}"`,
        );
      this.sections.set(name, value);
    }
  }

  /** The `try` that a definition's sections stand for is named after that definition. */
  get writtenAs(): string {
    const origin = keywordGet(this.form.meta, "origin");
    return origin instanceof Atom ? origin.name : this.construct;
  }

  get(name: string): Term | undefined {
    return this.sections.get(name);
  }

  requireOneOf(...names: string[]): void {
    if (!names.some((name) => this.sections.has(name)))
      throw this.error(`missing ${names.map((name) => `:${name}`).join("/")} option in "${this.construct}"`);
  }

  /** The clauses of a section, none if it is absent. Each takes one pattern, or up to `most`. */
  stabs(name: string, most = 1): Stab[] {
    const section = this.sections.get(name);
    if (section === undefined) return [];
    const stabs = asStabs(section);
    if (!stabs)
      throw this.error(
        `invalid "${name}" block in "${this.writtenAs}", it expects "pattern -> expr" clauses\nEach clause has an arrow between what it matches and its result.`,
      );
    const odd = stabs.find(({ parameters }) => parameters.length === 0 || parameters.length > most);
    const expected = most === 1 ? "one argument" : "one or two args";
    if (odd)
      throw this.error(`expected ${expected} for "${name}" clauses (->) in "${this.construct}"`, odd.node);
    return stabs;
  }

  error(message: string, node = this.form.node) {
    return compileError(this.scope.env, node, message);
  }
}

/** `node` is the clause. */
export function* expandHead(
  { parameters, guards }: Head,
  node: Term,
  scope: Scope,
): Task<Omit<Clause, "body">> {
  const patterns = yield* expandPatterns(parameters, node, scope);
  return { patterns, guards: yield* expandGuards(guards, scope), written: { parameters, guards } };
}

const expandGuards = (guards: readonly Term[], scope: Scope): Task<Expr[]> =>
  scope.within({ context: "guard" }, () => scope.siblings(guards, (guard) => expand(guard, scope)));

/** Expands code in a scope of its own. */
export function* scoped<Value>(inner: Scope, task: (inner: Scope) => Task<Value>): Task<Value> {
  const result = yield* task(inner);
  warnOfUnused(inner);
  return result;
}

export const expandBody = (body: Term, scope: Scope): Task<Expr> =>
  scoped(scope.inner(), (inner) => expand(body, inner));

/** The right side of `<-`. Its variables end with it, but its aliases and imports carry on. */
export function* expandSource(source: Term, scope: Scope): Task<Expr> {
  const inner = scope.inner();
  const expr = yield* scoped(inner, () => expand(source, inner));
  scope.env = { ...inner.env, variables: scope.env.variables };
  return expr;
}

/** The body of a clause whose head has been expanded. */
export function* expandChosen({ node, body }: Pick<Stab, "node" | "body">, scope: Scope): Task<Expr> {
  const { env } = scope;
  return noted(yield* expand(body, scope), node, env, true);
}

export const expandStab = (stab: Stab, scope: Scope): Task<Clause> =>
  scoped(scope.inner(), function* (inner) {
    return { ...(yield* expandHead(stab, stab.node, inner)), body: yield* expandChosen(stab, inner) };
  });

export function* expandStabs(stabs: readonly Stab[], scope: Scope): Task<Clause[]> {
  const clauses: Clause[] = [];
  for (const stab of stabs) clauses.push(yield* expandStab(stab, scope));
  const catchAll = clauses.findIndex(matchesAnything);
  const unreachable = catchAll >= 0 ? stabs[catchAll + 1] : undefined;
  if (unreachable)
    warnIfWritten(
      scope.env,
      unreachable.node,
      `this clause cannot match because a previous clause at line ${scope.site(stabs[catchAll].node).line} always matches`,
    );
  return clauses;
}

export function matchesAnything({ patterns, guards }: Omit<Clause, "body">): boolean {
  const slots = patterns.flatMap((pattern) => (pattern.kind === "bind" ? [pattern.slot] : []));
  return (
    guards.length === 0 &&
    new Set(slots).size === slots.length &&
    patterns.every(({ kind }) => kind === "bind" || kind === "wildcard")
  );
}

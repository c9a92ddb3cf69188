import type { Slot } from "../../compile";
import type { Site, Task } from "../../runtime";
import type { Term, TermMap } from "../../term";
import { type Binding, type Env, siteOf, withBindings } from "./env";

/** What only some code can name. */
interface Specials {
  /** Holds a `Handle` on a macro's caller. */
  readonly caller?: Slot;
  /** Holds a `Handle` on the error being handled. It is traced if `__STACKTRACE__` reads it. */
  readonly error?: Slot & { isTraced: boolean };
}

/** The pattern being expanded. */
export interface Matching {
  /** The variables from before the pattern, which `^` reads. */
  readonly outer: TermMap;
  /** The variables that it has bound so far. */
  bound: TermMap;
  /** Those that it names more than once. */
  repeated?: Set<Binding>;
  /** Whether it has a `0.0` without a sign. */
  hasBareZero?: boolean;
}

/** A stretch of code in which bindings, aliases and imports carry on from one expression to the next. */
export class Scope {
  /** Every binding made directly in this scope, in order. */
  readonly bindings: Binding[] = [];
  matching: Matching | undefined;

  constructor(
    public env: Env,
    readonly specials: Specials = {},
  ) {}

  /** A scope whose bindings end with it. */
  inner(specials?: Specials): Scope {
    return new Scope(this.env, { ...this.specials, ...specials });
  }

  /** Whether this is the size of a segment in a pattern, where the rules of guards hold. */
  get isInSize(): boolean {
    return this.matching !== undefined && this.env.context === "guard";
  }

  add(binding: Binding): void {
    this.bindings.push(binding);
    this.env = withBindings(this.env, [binding]);
  }

  site(node: Term): Site {
    return siteOf(this.env, node);
  }

  /** Runs `task` with some of the environment changed, and then changes that back. */
  *within<Value>(changes: Partial<Env>, task: () => Task<Value>): Task<Value> {
    const before = Object.fromEntries(Object.keys(changes).map((key) => [key, this.env[key as keyof Env]]));
    this.env = { ...this.env, ...changes };
    const result = yield* task();
    this.env = { ...this.env, ...before };
    return result;
  }

  /** Expands siblings, such as a call's arguments. Outside a pattern none sees another's bindings. */
  *siblings<Item, Value>(items: readonly Item[], expand: (item: Item) => Task<Value>): Task<Value[]> {
    const { variables, context } = this.env;
    const first = this.bindings.length;
    const results: Value[] = [];
    for (const item of items) {
      results.push(yield* expand(item));
      if (context !== "match" && this.env.variables !== variables) this.env = { ...this.env, variables };
    }
    if (context !== "match" && this.bindings.length > first)
      this.env = withBindings(this.env, this.bindings.slice(first));
    return results;
  }
}

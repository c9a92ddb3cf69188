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
  /** Whether this is inside `&(...)`. */
  readonly capturing?: boolean;
}

/** The pattern being expanded. */
interface Matching {
  /** The variables from before the pattern, which `^` reads. */
  readonly outer: TermMap;
  /** The variables that it has bound so far. */
  bound: TermMap;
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

  /** Expands siblings, such as a call's arguments. None sees another's bindings, and all stay afterwards. */
  *siblings<Item, Value>(items: readonly Item[], expand: (item: Item) => Task<Value>): Task<Value[]> {
    const { variables } = this.env;
    const first = this.bindings.length;
    const results: Value[] = [];
    for (const item of items) {
      results.push(yield* expand(item));
      if (this.env.variables !== variables) this.env = { ...this.env, variables };
    }
    if (this.bindings.length > first) this.env = withBindings(this.env, this.bindings.slice(first));
    return results;
  }
}

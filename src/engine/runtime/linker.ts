import { type Atom, type Code, Fun, type Result, type Term, funOrigin } from "../term";
import { loadModule } from "./loading";
import { type Task, run } from "./machine";
import { undefinedFunction } from "./missing";
import { type Module, keyOf } from "./module";

/** Where calls to `Module.name/arity` go. Compiled code holds links, so it follows a redefinition. */
export class Link {
  code: Code;
  /** `&Module.name/arity`. */
  readonly fun: Fun;

  constructor(
    readonly module: Atom,
    readonly name: Atom,
    readonly arity: number,
  ) {
    this.code = this.unresolved;
    const forward: Code =
      arity === 1
        ? (a) => this.code(a)
        : arity === 2
          ? (a, b) => this.code(a, b)
          : (...args) => this.code(...args);
    this.fun = new Fun(arity, forward, funOrigin("external", module, name), []);
  }

  reset(): void {
    this.code = this.unresolved;
  }

  private unresolved(...args: Term[]): Result {
    return run(this.resolveAndCall(args));
  }

  private *resolveAndCall(args: Term[]): Task<Result> {
    const module = yield* loadModule(this.module);
    const definition = module?.functions.get(keyOf(this.name.name, this.arity));
    if (!definition) throw yield* undefinedFunction(this.module, this.name, args);
    this.code = definition.code;
    return definition.code(...args);
  }
}

/** A notebook's own modules, in front of the library's. */
export class Linker {
  /** The latest last. */
  readonly userModules = new Map<Atom, Module>();
  /** Those still being defined, each with what the expander keeps of it. */
  readonly openModules = new Map<Atom, unknown>();
  /** Those replaced or removed since they were last purged. The BEAM would still hold their old code. */
  readonly unpurged = new Set<Atom>();
  /** Where protocols' functions remember the implementation for each type. */
  readonly dispatchTables = new Set<Map<Atom, Fun>>();
  private readonly links = new Map<Atom, Map<Atom, Link[]>>();

  define(module: Module): void {
    if (this.userModules.delete(module.name)) this.unpurged.add(module.name);
    this.userModules.set(module.name, module);
    this.resetLinks(module.name);
  }

  /** Calls no longer reach the module, nor do protocols if it implements one. Tells whether it was there. */
  remove(name: Atom): boolean {
    if (!this.userModules.delete(name)) return false;
    this.unpurged.add(name);
    this.resetLinks(name);
    for (const table of this.dispatchTables) table.clear();
    return true;
  }

  private resetLinks(module: Atom): void {
    for (const arities of this.links.get(module)?.values() ?? []) arities.forEach((link) => link.reset());
  }

  link(module: Atom, name: Atom, arity: number): Link {
    let names = this.links.get(module);
    if (!names) this.links.set(module, (names = new Map()));
    let arities = names.get(name);
    if (!arities) names.set(name, (arities = []));
    return (arities[arity] ??= new Link(module, name, arity));
  }
}

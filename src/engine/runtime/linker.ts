import { type Atom, type Code, Fun, type Result, type Term, funOrigin } from "../term";
import { loadModule } from "./loading";
import { type Task, run } from "./machine";
import { undefinedFunction } from "./missing";
import { type Module, keyOf } from "./module";
import { currentProcess } from "./process";
import type { Raised } from "./raised";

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

interface Version {
  readonly module: Module;
  readonly cellId: string;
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
  /** Set by `Mix.install`: see `packageRefusal`. */
  packageRefusal: ((module: Atom, key?: string) => Raised | undefined) | undefined;
  /** What each cell last defined under a name, the current one last. */
  private readonly versions = new Map<Atom, readonly Version[]>();
  private readonly links = new Map<Atom, Map<Atom, Link[]>>();

  /** The running cell owns this version of the module. */
  define(module: Module): void {
    const { cellId } = currentProcess();
    const others = (this.versions.get(module.name) ?? []).filter((version) => version.cellId !== cellId);
    this.setVersions(module.name, [...others, { module, cellId }]);
  }

  /** The modules whose current version is the cell's. */
  modulesOf(cellId: string): Module[] {
    const current = [...this.versions.values()].map((versions) => versions.at(-1)!);
    return current.filter((version) => version.cellId === cellId).map(({ module }) => module);
  }

  /** Calls no longer reach the module, nor do protocols if it implements one. Tells whether it was there. */
  remove(name: Atom): boolean {
    const wasThere = this.userModules.has(name);
    if (wasThere) this.setVersions(name, []);
    return wasThere;
  }

  /**
   * Takes back the cell's versions of modules, which brings back those that they replaced. Versions that have since
   * replaced the cell's own stay if `keeps` says so of their cells.
   */
  dropModulesOf(cellId: string, keeps: (cellId: string) => boolean): void {
    for (const [name, versions] of [...this.versions]) {
      const own = versions.findIndex((version) => version.cellId === cellId);
      if (own < 0) continue;
      this.setVersions(
        name,
        versions.filter((version, index) => index < own || (index > own && keeps(version.cellId))),
      );
      this.unpurged.delete(name);
    }
  }

  private setVersions(name: Atom, versions: readonly Version[]): void {
    if (this.userModules.delete(name)) this.unpurged.add(name);
    if (versions.length > 0) {
      this.versions.set(name, versions);
      this.userModules.set(name, versions.at(-1)!.module);
    } else {
      this.versions.delete(name);
      for (const table of this.dispatchTables) table.clear();
    }
    this.resetLinks(name);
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

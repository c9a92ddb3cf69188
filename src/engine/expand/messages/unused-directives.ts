// Warnings for an `alias`, `import` or `require` that nothing uses. As in Elixir, only code in a module gets
// them, and they go by name and not by scope.

import { show } from "../../print";
import { type Process, type Site, type Task, currentProcess, nameInKey } from "../../runtime";
import { argsOf, metaOf, replaceNodes } from "../../syntax";
import { Atom, FALSE, type Term, alias, aliasName, keywordGet } from "../../term";
import { type Env, isWritten, siteOf } from "../env/env";
import { warnAt } from "./diagnostics";

interface WatchedImport {
  readonly site: Site;
  /** What `only:` lists, and nothing has used yet. */
  readonly unused: Set<string>;
  isUsed: boolean;
}

class Directives {
  private readonly aliases = new Map<Atom, Site>();
  private readonly usedAliases = new Set<Atom>();
  private readonly imports = new Map<Atom, WatchedImport>();
  private readonly requires = new Map<Atom, { site: Site; as: Atom | undefined }>();
  private readonly usedRequires = new Set<Atom>();
  private readonly checks: (() => void)[] = [];

  /** For a check that needs the modules to be complete. */
  checkAtEnd(check: () => void): void {
    this.checks.push(check);
  }

  addRequire(module: Atom, as: Atom | undefined, site: Site): void {
    this.requires.set(module, { site, as });
  }

  useRequire(module: Atom): void {
    this.usedRequires.add(module);
  }

  addAlias(name: Atom, site: Site): void {
    this.aliases.set(name, site);
  }

  addImport(module: Atom, listed: Iterable<string>, site: Site): void {
    this.imports.set(module, { site, unused: new Set(listed), isUsed: false });
  }

  useAlias(name: Atom): void {
    this.usedAliases.add(name);
  }

  /** `key` is `name/arity`, or a name alone for all its arities. */
  useImport(module: Atom, key: string): void {
    this.useRequire(module);
    const watched = this.imports.get(module);
    if (!watched) return;
    watched.isUsed = true;
    for (const listed of watched.unused)
      if (listed === key || nameInKey(listed) === key) watched.unused.delete(listed);
  }

  /** For code that is never expanded, such as a typespec. */
  useAliasesIn(code: Term): void {
    replaceNodes(code, (node) => {
      const first = argsOf(node, "__aliases__")?.[0];
      if (first instanceof Atom) this.useAlias(alias(first.name));
      return undefined;
    });
  }

  warn(): void {
    for (const check of this.checks) check();
    for (const [name, site] of this.aliases)
      if (!this.usedAliases.has(name)) warnAt(site, `unused alias ${aliasName(name)}`);
    for (const [module, { site, unused, isUsed }] of this.imports) {
      if (!isUsed) warnAt(site, `unused import ${show(module)}`);
      else for (const key of unused) warnAt(site, `unused import ${show(module)}.${key}`);
    }
    for (const [module, { site, as }] of this.requires) {
      const note =
        as && (this.usedAliases.has(as) ? "convert it to an alias instead" : "the alias is also unused");
      if (!this.usedRequires.has(module))
        warnAt(site, `unused require ${show(module)}${note ? ` (${note})` : ""}`);
    }
  }
}

const watched = new WeakMap<Process, Directives>();

/** Those of the module that is being defined, with the modules inside it. */
export const directives = (env: Env): Directives | undefined => env.module && watched.get(currentProcess());

/** Runs the definition of a module, and then warns, unless it lies inside another. */
export function* watchingDirectives<Value>(outside: Env, definition: Task<Value>): Task<Value> {
  if (directives(outside)) return yield* definition;
  const process = currentProcess();
  const [before, own] = [watched.get(process), new Directives()];
  watched.set(process, own);
  try {
    const value = yield* definition;
    own.warn();
    return value;
  } finally {
    if (before) watched.set(process, before);
    else watched.delete(process);
  }
}

/** Where a directive stands, if a person wrote it there and wants to be warned. */
export function siteToWarnAt(
  directive: Term,
  options: ReadonlyMap<string, Term>,
  env: Env,
): Site | undefined {
  const isQuoted = keywordGet(metaOf(directive), "context") !== undefined;
  const isWanted = !isQuoted && options.get("warn") !== FALSE && isWritten(env, directive);
  const column = keywordGet(metaOf(directive), "column");
  return isWanted
    ? { ...siteOf(env, directive), column: typeof column === "number" ? column : undefined }
    : undefined;
}

import type { Site } from "../../runtime";
import { type Parsed, type Span, type Variable, lineOf, metaOf, walk } from "../../syntax";
import {
  type Atom,
  EMPTY,
  NIL,
  Reference,
  TRUE,
  type Term,
  type TermMap,
  Tuple,
  alias,
  aliasName,
  atom,
  isBinary,
  keywordGet,
  listItems,
  textOf,
  tuple,
  tupleItems,
} from "../../term";
import type { Expansion, Trace } from "./trace";

/** One binding of a variable. Matching the name again makes another. */
export class Binding extends Reference {
  used = false;

  constructor(
    readonly name: Atom,
    /** What keeps it apart from others of its name: `nil`, a quote's context, or an expansion's counter. */
    readonly context: Term,
    readonly node: Term,
  ) {
    super();
  }
}

/** What the scope imports from a module, as sets of `keyOf` keys. */
export interface Import {
  readonly module: Atom;
  readonly functions: ReadonlySet<string>;
  readonly macros: ReadonlySet<string>;
}

/** The cell that the code being expanded was typed in. */
export interface CellSource {
  readonly cellId: string;
  readonly cellNumber: number;
  readonly parsed: Parsed;
  readonly trace: Trace;
}

/** What is in scope at a point in the code: the facts behind `__ENV__` and `__CALLER__`. */
export interface Env {
  readonly file: string;
  /** In a cell of a notebook that is a file, what `__ENV__.file` gives. Errors still name `file`. */
  readonly cellPath?: string;
  readonly line: number;
  /** In a function that was quoted with `location: :keep`, whose lines are those of the quote in `file`. */
  readonly keepsLocation?: boolean;
  readonly module?: Atom;
  readonly function?: { readonly name: string; readonly arity: number };
  readonly context?: "match" | "guard";
  readonly aliases: ReadonlyMap<Atom, Atom>;
  /** Aliases that macros made for their own use, from `{alias, counter}` to the module. */
  readonly macroAliases: TermMap;
  readonly requires: ReadonlySet<Atom>;
  /** The latest first. */
  readonly imports: readonly Import[];
  /** The modules defined so far in the code around. */
  readonly contextModules: readonly Atom[];
  /** From `{name, context}` to its `Binding`. */
  readonly variables: TermMap;
  /** Answers calls outside functions that nothing else does. Unlike an import, `quote` does not see it. */
  readonly helpers?: Atom;
  readonly source?: CellSource;
  /** The macro expansion that produced this code. */
  readonly expansion?: Expansion;
  /** For a macro at work, its call. */
  readonly call?: Term;
}

export const bindingsOf = (env: Env): readonly Binding[] => env.variables.values() as readonly Binding[];

export const withBindings = (env: Env, bindings: readonly Binding[]): Env => ({
  ...env,
  variables: bindings.reduce(
    (map, binding) => map.put(new Tuple([binding.name, binding.context]), binding),
    env.variables,
  ),
});

/** Where the cell's text has `node`, if it does. */
export const writtenSpan = ({ source }: Env, node: Term): Span | undefined =>
  source && node instanceof Tuple
    ? (source.parsed.spans.of(node) ?? spansByMeta(source.parsed).get(metaOf(node)))
    : undefined;

const metaIndexes = new WeakMap<Parsed, Map<Term, Span>>();

/** A macro that rebuilds a call, as `|>` does, keeps its metadata, which still tells where it was. */
function spansByMeta(parsed: Parsed): Map<Term, Span> {
  if (!metaIndexes.has(parsed)) {
    const index = new Map<Term, Span>();
    walk(parsed.spans.root, (node) => index.has(metaOf(node.term)) || index.set(metaOf(node.term), node));
    index.delete(EMPTY);
    metaIndexes.set(parsed, index);
  }
  return metaIndexes.get(parsed)!;
}

/** The `line:` entries that macros' calls have given to the nodes of their results. */
export const inheritedLines = new WeakSet<Tuple>();

/** Whether a person typed `node`, in the cell or in other source text. */
export function isWritten(env: Env, node: Term): boolean {
  if (env.source) return writtenSpan(env, node) !== undefined;
  const line = listItems(metaOf(node))?.find((entry) => tupleItems(entry, 2)?.[0] === atom("line"));
  return line instanceof Tuple && !inheritedLines.has(line) && !isGenerated(metaOf(node));
}

export const isGenerated = (meta: Term): boolean => keywordGet(meta, "generated") === TRUE;

/** The file and line that `quote location: :keep` left on a node. */
export function keptLocation(node: Term): { file: string; line: number } | undefined {
  const [file, line] = tupleItems(keywordGet(metaOf(node), "keep") ?? NIL, 2) ?? [];
  return typeof line === "number" && isBinary(file) ? { file: textOf(file), line } : undefined;
}

export function lineIn(env: Env, node: Term): number {
  const kept = env.keepsLocation ? keptLocation(node) : undefined;
  return kept?.file === env.file ? kept.line : (lineOf(node) ?? env.line);
}

/** Where `node` stands. Code that a macro made up stands where the macro was called. */
export function siteOf(env: Env, node: Term): Site {
  const { file, module, source } = env;
  const line = lineIn(env, node);
  if (!source) return { file, line, module, function: env.function };
  const span =
    writtenSpan(env, node) ??
    writtenSpan(env, env.call ?? EMPTY) ??
    (env.expansion && writtenSpan(env, env.expansion.writtenCall));
  const within = module && env.function && `${aliasName(module)}.${env.function.name}/${env.function.arity}`;
  const range = span && { from: span.from, to: span.to };
  const place = {
    cellId: source.cellId,
    cellNumber: source.cellNumber,
    line: lineOf(node) ?? line,
    range,
    within,
  };
  return { file, line, module, function: env.function, place };
}

export const KERNEL = alias("Kernel");

/** Hygiene: a variable from a macro is known by that expansion's counter, and others by their context. */
export const contextOf = ({ meta, context }: Variable): Term => keywordGet(meta, "counter") ?? context;

export const findBinding = (variables: TermMap, found: Variable): Binding | undefined =>
  variables.get(tuple(found.name, contextOf(found))) as Binding | undefined;

// Calls, locations and stack traces in words.

import { atomLiteral, enclosingFunction, inspect, remoteName } from "../../print";
import { type Task, functionClause } from "../../runtime";
import {
  Atom,
  Fun,
  NIL,
  type Term,
  Tuple,
  isInteger,
  isList,
  isTruthy,
  keywordGet,
  listItems,
} from "../../term";
import { interpolated } from "./text";

export function* inspectAll(terms: readonly Term[]): Task<string[]> {
  const texts: string[] = [];
  for (const term of terms) texts.push(yield* inspect(term));
  return texts;
}

/** `/2` for an arity, `(1, 2)` for arguments. */
export function* formatArity(arity: Term): Task<string> {
  if (isInteger(arity)) return `/${arity}`;
  const args = listItems(arity);
  if (!args) throw functionClause("Exception", "format_arity", [arity]);
  return `(${(yield* inspectAll(args)).join(", ")})`;
}

export function* formatMfa(module: Term, name: Term, arity: Term): Task<string> {
  if (!(module instanceof Atom && name instanceof Atom))
    throw functionClause("Exception", "format_mfa", [module, name, arity]);
  const [owner, suffix] = [atomLiteral(module.name), yield* formatArity(arity)];
  const outer = enclosingFunction(name.name);
  // One written in a cell lies in no function of the user's.
  if (outer && module.name === "erl_eval") return `anonymous fn${suffix}`;
  return outer ? `anonymous fn${suffix} in ${owner}.${outer}` : `${owner}.${remoteName(name.name)}${suffix}`;
}

/** `file:line:column:` and then `suffix`, without the parts that are unknown. */
export function* formatLocation(file: Term, line: Term, column: Term, suffix = ""): Task<string> {
  if (!isTruthy(file)) return "";
  let text = `${yield* interpolated(file)}:`;
  for (const part of [line, column]) {
    if (!isTruthy(part) || part === 0) break;
    text += `${yield* interpolated(part)}:`;
  }
  return text + suffix;
}

export function isStacktraceEntry(entry: Term): entry is Tuple {
  if (!(entry instanceof Tuple)) return false;
  const { items } = entry;
  const hasCallee =
    items.length === 4
      ? items[0] instanceof Atom && items[1] instanceof Atom
      : items.length === 3 && items[0] instanceof Fun;
  return hasCallee && (isInteger(items.at(-2)!) || isList(items.at(-2)!)) && isList(items.at(-1)!);
}

/** What an entry of a stack trace says after its location. */
export function* formatCallee({ items: [callee, name, arity] }: Tuple): Task<string> {
  if (!(name instanceof Atom)) return (yield* inspect(callee)) + (yield* formatArity(name));
  if (name.name === "__MODULE__" && arity === 0) return `${yield* inspect(callee)} (module)`;
  if (name.name === "__MODULE__" && arity === 1) return "(module)";
  if (name.name === "__FILE__" && arity === 1) return "(file)";
  return yield* formatMfa(callee, name, arity);
}

export function* formatStacktraceEntry(entry: Term): Task<string> {
  if (!isStacktraceEntry(entry)) throw functionClause("Exception", "format_stacktrace_entry", [entry]);
  const at = (key: string): Term => keywordGet(entry.items.at(-1)!, key) ?? NIL;
  return (yield* formatLocation(at("file"), at("line"), at("column"), " ")) + (yield* formatCallee(entry));
}

export function* formatStacktrace(entries: readonly Term[]): Task<string> {
  let text = "";
  for (const entry of entries) text += `    ${yield* formatStacktraceEntry(entry)}\n`;
  return text || "\n";
}

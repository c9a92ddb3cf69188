// The head of a definition, `name(parameters) when guard`, and the signature that `h` shows for it.

import { splitGuards } from "../../expand";
import { toCode } from "../../print";
import { argsOf, asCall, asVariable } from "../../syntax";
import { Atom, FALSE, Float, type List, TRUE, type Term, isBinary, isInteger, isList } from "../../term";

export interface Head {
  /** The call, without its guards. */
  readonly node: Term;
  readonly name: string;
  readonly meta: List;
  /** With their defaults, as written. */
  readonly parameters: readonly Term[];
  readonly guards: readonly Term[];
}

export function readHead(ast: Term): Head | undefined {
  const {
    parameters: [node],
    guards,
  } = splitGuards([ast]);
  const bare = asVariable(node);
  if (bare) return { node, name: bare.name.name, meta: bare.meta, parameters: [], guards };
  const call = asCall(node);
  if (!(call?.head instanceof Atom)) return undefined;
  return { node, name: call.head.name, meta: call.meta, parameters: call.args, guards };
}

export const defaultOf = (parameter: Term): Term | undefined => argsOf(parameter, "\\\\", 2)?.[1];
export const patternOf = (parameter: Term): Term => argsOf(parameter, "\\\\", 2)?.[0] ?? parameter;

/** The first variable among the sides of `a = b = c`. */
function variableName(pattern: Term): string | undefined {
  const pending = [pattern];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const sides = argsOf(next, "=", 2);
    if (sides) pending.push(sides[1], sides[0]);
    const name = asVariable(next)?.name.name.replace(/^_/, "");
    if (name) return name;
  }
  return undefined;
}

/** A word for the kind of value that a pattern takes. */
function shapeName(pattern: Term): string {
  const struct = argsOf(argsOf(pattern, "%", 2)?.[0] ?? pattern, "__aliases__")?.at(-1);
  if (argsOf(pattern, "%", 2))
    return struct instanceof Atom ? struct.name.replace(/(?<=[a-z\d])[A-Z]/g, "_$&").toLowerCase() : "struct";
  if (argsOf(pattern, "%{}")) return "map";
  if (isList(pattern)) return "list";
  if (isInteger(pattern)) return "int";
  if (isBinary(pattern)) return "binary";
  if (pattern instanceof Float) return "float";
  if (pattern === TRUE || pattern === FALSE) return "bool";
  return pattern instanceof Atom ? "atom" : "arg";
}

/** Names each parameter after a variable that some clause binds there, or else after its shape. */
export function signatureOf(name: string, heads: readonly (readonly Term[])[]): string {
  const columns = heads[0].map((_, index) => heads.map((head) => head[index]));
  const variables = columns.map((column) =>
    column.map((each) => variableName(patternOf(each))).find(Boolean),
  );
  const shapes = columns.map((column, index) => {
    const names = new Set(column.map((each) => shapeName(patternOf(each))));
    return variables[index] ? undefined : names.size === 1 ? [...names][0] : "arg";
  });
  const parameters = columns.map((column, index) => {
    const alike = (upTo?: number): number =>
      shapes.slice(0, upTo).filter((shape) => shape === shapes[index]).length;
    const label = variables[index] ?? `${shapes[index]}${alike() > 1 ? alike(index + 1) : ""}`;
    const fallback = column.map(defaultOf).find((each) => each !== undefined);
    return fallback === undefined ? label : `${label} \\\\ ${toCode(fallback)}`;
  });
  return `${name}(${parameters.join(", ")})`;
}

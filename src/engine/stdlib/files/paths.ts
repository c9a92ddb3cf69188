// Paths as text, by Unix's rules. They are strings of bytes.

import { show } from "../../print";
import { argumentError, functionClause } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Binary, isBinary, isList, rawBinary } from "../../term";
import { chardataToBinary } from "../binaries/chardata";

export const isPath = is.check<Binary>("", (term) => {
  if (isBinary(term) || isList(term)) return chardataToBinary(term);
  throw functionClause("IO", "chardata_to_string", [term]);
});

export const isAbsolute = (path: string): boolean => path.startsWith("/");

/** The names in a path, after `"/"` if it starts at the root. */
export const split = (path: string): string[] => [
  ...(isAbsolute(path) ? ["/"] : []),
  ...path.split("/").filter((name) => name !== ""),
];

export const unsplit = (names: readonly string[]): string =>
  names[0] === "/" ? `/${names.slice(1).join("/")}` : names.join("/");

const withoutFinalSlash = (path: string): string => (path === "/" ? path : path.replace(/\/$/, ""));

export const relative = (path: string): string => (path === "/" ? "." : path.replace(/^\//, ""));

export function join(left: string, right: string): string {
  if (right === "/" || right === "") return withoutFinalSlash(left);
  if (left === "") return withoutFinalSlash(relative(right));
  return withoutFinalSlash(`${left.replace(/\/$/, "")}/${relative(right)}`);
}

export const basename = (path: string): string => path.split("/").findLast((name) => name !== "") ?? "";

export const dirname = (path: string): string =>
  path.includes("/") ? path.replace(/\/+[^/]*$/, "") || "/" : ".";

export const extname = (path: string): string => /[^/](\.[^./]*)$/.exec(path)?.[1] ?? "";

export const absname = (path: string, base: string): string =>
  withoutFinalSlash(
    (isAbsolute(path) || base === "" ? path : `${base}/${path}`)
      .replace(/\/+/g, "/")
      .replace(/\/(\.\/)+/g, "/"),
  );

/** Resolves `.` and `..`. A relative path keeps the `..` that lead out of it. */
export function simplify(names: readonly string[]): string[] {
  const kept: string[] = [];
  for (const name of names) {
    if (name === "." || (name === ".." && kept.at(-1) === "/")) continue;
    if (name === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else kept.push(name);
  }
  return kept;
}

/** The path from the root, without `.` and `..`. */
export function expanded(path: string, base: string): string {
  const names = split(absname(path, base));
  return unsplit(simplify(names));
}

export function relativeTo(path: string, base: string, force: boolean): string {
  const [names, baseNames] = [simplify(split(path)), simplify(split(base))];
  const asItIs = unsplit(names) || ".";
  if (isAbsolute(path) !== isAbsolute(base) || asItIs === ".") return asItIs;
  let shared = 0;
  while (shared < names.length && names[shared] === baseNames[shared]) shared++;
  if (shared < baseNames.length && isAbsolute(path) && !force) return asItIs;
  return [...baseNames.slice(shared).map(() => ".."), ...names.slice(shared)].join("/") || ".";
}

export function withoutNullByte(caller: string, path: string): string {
  if (path.includes("\0"))
    throw argumentError(`cannot execute ${caller} for path with null byte, got: ${show(rawBinary(path))}`);
  return path;
}

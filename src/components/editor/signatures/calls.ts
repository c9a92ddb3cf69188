// Which call the cursor is in, and what the parameters of a signature or of a definition are.
import type { Tree } from "../../code/language";
import { type Group, groupsIn, outwardFrom, skeletonOf } from "./groups";

export interface Call {
  /** As written, such as `Enum.map`. */
  readonly name: string;
  readonly from: number;
  /** The place of the argument at the cursor, from 0. A pipe supplies the first. */
  readonly argument: number;
}

/** Longer than any name, and bounds the searches on a very long line. */
const REACH = 200;

const calledName = /(?<![\p{L}\p{N}_:@]|(?<!\.)\.)(?::\w+\.|(?:[A-Z]\w*\.)*)[\p{Ll}_][\p{L}\p{N}_]*[?!]?$/u;
const declaration =
  /(?:\bdef(?:macro|guard)?p?|\bdefdelegate|@(?:spec|typep?|opaque|(?:macro)?callback))\s+$/;
const definition = /\bdef(?:(?:macro|guard)?p?|delegate)\s+([\p{L}\p{N}_]+[?!]?)$/u;
const moduleHead = /\bdefmodule[\s(]+([\w.]+)[\s)]+$/;

const before = (text: string, position: number) => text.slice(Math.max(0, position - REACH), position);

/** The innermost call whose parentheses are open at the end of `text`. The body of a block is in none. */
export function callAtEnd(text: string, tree?: Tree): Call | undefined {
  // The last word may be unfinished: `do` may become `do:` or `double`.
  const skeleton = skeletonOf(text, tree).replace(/\b(?:do|fn|end)$/, "");
  for (const { opener, from: parenthesis, commas } of outwardFrom(groupsIn(skeleton).open)) {
    if (opener === "do" || (opener === "fn" && skeleton.includes("\n", parenthesis))) return undefined;
    const name = opener === "(" && calledName.exec(before(text, parenthesis))?.[0];
    if (!name) continue;
    const from = parenthesis - name.length;
    const lead = before(skeleton, from);
    if (declaration.test(lead)) return undefined;
    return { name, from, argument: commas.length + (/\|>\s*$/.test(lead) ? 1 : 0) };
  }
  return undefined;
}

function parametersIn(text: string, { from, commas, to }: Group): string[] {
  const edges = [from, ...commas, to];
  return [from, ...commas]
    .map((edge, index) =>
      text
        .slice(edge + 1, edges[index + 1])
        .trim()
        .replace(/\s*\n\s*/g, " "),
    )
    .filter(Boolean);
}

/** The parameters of a signature such as `Enum.at(list, index, default \\ nil)`; `undefined` if it lists none. */
export function parametersOf(signature: string): string[] | undefined {
  const [group] = groupsIn(skeletonOf(signature)).groups;
  return group && parametersIn(signature, group);
}

const blockAround = (group: Group | undefined) => outwardFrom(group).find(({ opener }) => opener === "do");

/** The parameters of what the cell itself defines for a call, run or not. Of several clauses, the last speaks. */
export function parametersInCell(text: string, { name, from }: Call, tree?: Tree): string[][] {
  const skeleton = skeletonOf(text, tree);
  const { groups } = groupsIn(skeleton);
  const nameOf = (group: Group) =>
    group.opener === "do" && moduleHead.exec(before(skeleton, group.from))?.[1];
  const dot = name.lastIndexOf(".");
  const module = groups.findLast((group) =>
    dot < 0
      ? group.from < from && from < (group.to ?? Infinity) && nameOf(group)
      : nameOf(group) === name.slice(0, dot),
  );
  if (!module) return [];
  const heads = groups
    .filter(({ opener, parent, to }) => opener === "(" && blockAround(parent) === module && to !== undefined)
    .filter((group) => definition.exec(before(skeleton, group.from))?.[1] === name.slice(dot + 1))
    .map((group) => parametersIn(text, group));
  return [...new Map(heads.map((head) => [head.length, head])).values()].sort((a, b) => a.length - b.length);
}

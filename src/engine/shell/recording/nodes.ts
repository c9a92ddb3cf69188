// What the pieces of expanded code mean to a reader of the text.

import type { Choice, Clause, Expr, FnExpr } from "../../compile";
import { type Env, type Expansion, KERNEL, type Provenance, provenanceOf } from "../../expand";
import { libraryModules } from "../../runtime";
import { type SyntaxNode, asRemoteCall, isMetadata, metaOf, subterms } from "../../syntax";
import { type Term, atom, keywordGet } from "../../term";
import { type Written, definitionOf, isLiteral, isStructure, locate, calledName, signOf } from "./written";

/** The outermost first: a macro's call, then its result, and so on. */
export function linksOf(expr: Expr): Provenance[] {
  const links = [];
  for (let link = provenanceOf(expr); link; link = link.inner) links.push(link);
  return links;
}

function expansionOf({ node, inner }: Provenance): Expansion | undefined {
  const expansion = inner?.env.expansion;
  return expansion?.before === node ? expansion : undefined;
}

const isUsers = ({ module }: Expansion): boolean => !libraryModules.has(module);

export function callsUsersMacro(link: Provenance): boolean {
  const expansion = expansionOf(link);
  return expansion !== undefined && isUsers(expansion);
}

/** The terms in what a call of a user's macro became, after any users' macros that it turned into. */
export function* termsInResultOf(call: Provenance): Generator<Term> {
  let link = call;
  while (callsUsersMacro(link)) link = link.inner!;
  // A set's loop goes on through what is added to it.
  const terms = new Set([link.node]);
  for (const node of terms) {
    yield locate({ node, env: link.env })?.node.term ?? node;
    subterms(node)?.forEach((part, index) => isMetadata(node, index) || terms.add(part));
  }
}

/** For code whose place is unknown: its sign, if a person may have written it all the same. */
export function signIn({ node, env: { expansion } }: Provenance, expr: Expr): Term | undefined {
  if (expr.kind === "literal" && node === expr.value) return node;
  const isQuoted = keywordGet(metaOf(node), "context") ?? keywordGet(metaOf(node), "counter");
  return expansion && isUsers(expansion) && !isQuoted ? signOf(node) : undefined;
}

/** The right side of a `|>`, whose value is that of the pipe itself. */
export const isLaterStage = ({ node, parent }: Written): boolean =>
  calledName(parent?.node) === "|>" && parent!.node.children[1] === node;

/** `a not in b` is a `not` around an `in`, which has the same text and the opposite value. */
const isNegatedIn = ({ node, parent }: Written): boolean =>
  calledName(node) === "in" && calledName(parent?.node) === "not" && parent!.node.from === node.from;

const DECLARATION = /^(def(?!module$|protocol$|impl$)\w*|alias|import|require|use)$/;
const DATA = /^(|__aliases__|\{\}|%\{\}|[-+])$/;

export function isWorthAStep(written: Written, expr: Expr): boolean {
  const { node } = written;
  const name = calledName(node);
  if (isStructure(node) || node.form === "interpolated" || isLaterStage(written)) return false;
  if (isNegatedIn(written)) return false;
  if (name === "__block__") return node.parens !== undefined && node.children.length > 1;
  if (name === "@") return node.children[0].children.length === 0;
  const isLibrarys = !linksOf(expr).some(callsUsersMacro);
  if (DECLARATION.test(name) && expr.kind !== "local" && isLibrarys) return false;
  return !(expr.kind === "literal" && DATA.test(name) && !node.head && isLibrarys);
}

/** The clause or definition that a head belongs to. */
export const regionOf = (head: Written): SyntaxNode => definitionOf(head) ?? head.node;

/**
 * Where a function's clause begins: at its head, at the capture that it is, or at the call of the user's macro that
 * defined it. A function that the library made up has no such place.
 */
export function headOf(
  choice: Choice | FnExpr,
  { body }: Clause,
): { written: Written; env: Env } | undefined {
  const link = provenanceOf(body);
  if (!link?.isClause) return undefined;
  const { env } = link;
  let written = locate(link);
  const whole = "kind" in choice ? linksOf(choice).at(-1) : undefined;
  if (whole) written ??= locate(whole);
  for (let expansion = env.expansion; expansion && !written && !whole; expansion = expansion.parent)
    if (isUsers(expansion)) written = locate({ node: expansion.writtenCall, env });
  return written && { written, env };
}

/** Kernel's conditionals are a `case` whose first clause is for false. These name the argument that each clause runs. */
const BRANCHES: Readonly<Record<string, readonly (string | undefined)[]>> = {
  if: ["else", "do"],
  unless: ["do", "else"],
  "&&": [undefined, "right"],
  and: [undefined, "right"],
  "||": ["right", undefined],
  or: ["right", undefined],
};

/**
 * For such a conditional, where the literals of each clause were written: in a node of their own, which tells the two
 * apart in `if x, do: 1, else: 1`; somewhere `within`; or nowhere, as Kernel made them up.
 */
export function branchesOf(
  expr: Expr,
  within: SyntaxNode | undefined,
): (SyntaxNode | undefined)[] | undefined {
  const link = linksOf(expr).findLast((each) => expansionOf(each)?.module === KERNEL);
  const macro = link && expansionOf(link)!.name;
  if (!macro || !Object.hasOwn(BRANCHES, macro)) return undefined;
  const node = locate(link)?.node;
  const isWritten = node && (calledName(node) || asRemoteCall(node.term)?.name.name) === macro;
  const last = isWritten ? node.children.at(-1) : undefined;
  const section = (name: string) => last?.children.find(({ children }) => children[0]?.term === atom(name));
  return BRANCHES[macro].map((name) => {
    if (!name || !last) return name === undefined ? undefined : within;
    const branch = name === "right" ? last : section(name)?.children[1];
    return branch && !isLiteral(branch) ? within : branch;
  });
}

import { type Parsed, parse } from "../syntax";
import { blockOwners, confusionsIn } from "./confusions";
import { rewriteDoBlocks } from "./do-blocks";
import { rewriteBareCalls, rewriteBareKeywords, rewritePairs } from "./keywords";
import { isSameTree } from "./metadata";
import { rewriteOtherSugar } from "./remaining-sugar";
import { Rewrite } from "./rewrite";
import type { Note, Rung, RungId } from "./types";
import { code } from "./words";

interface Step {
  readonly id: RungId;
  readonly title: string;
  /** Records its edits and explains them; `undefined` if the code has none of this sugar. */
  readonly rewrite: (parsed: Parsed, rewrite: Rewrite) => string | undefined;
}

function rewriteContinuation({ continuation }: Parsed, rewrite: Rewrite): string | undefined {
  if (!continuation) return undefined;
  rewrite.open(continuation.from, "v() ");
  return `At the prompt, a leading ${code(continuation.text)} continues the last result, which is ${code("v()")}.`;
}

const STEPS: readonly Step[] = [
  { id: "last-result", title: "the last result is spelt out", rewrite: rewriteContinuation },
  { id: "do-blocks", title: "do-blocks become keywords", rewrite: rewriteDoBlocks },
  { id: "parentheses", title: "calls get their parentheses", rewrite: rewriteBareCalls },
  { id: "brackets", title: "keyword lists get their brackets", rewrite: rewriteBareKeywords },
  { id: "tuples", title: "keywords become tuples", rewrite: rewritePairs },
  { id: "other", title: "other sugar becomes calls", rewrite: rewriteOtherSugar },
];

/** The rungs that are Elixir code: the source, then one for each kind of sugar that it has. */
export function codeRungs(original: Parsed): Rung[] {
  const rungs: Rung[] = [];
  const omissions: Note[] = [];
  let current = original;
  for (const { id, title, rewrite: record } of STEPS) {
    const rewrite = new Rewrite(current.source);
    const explanation = record(current, rewrite);
    if (explanation === undefined) continue;
    const { source, changed } = rewrite.apply();
    const next = parse(source, { unlimited: true });
    // A rung that is not the same program would teach something false, so the ladder ends before it.
    if (!next.ok || !isSameTree(original.spans.root, next.spans.root)) {
      omissions.push({
        from: 0,
        to: 0,
        text: `The ladder leaves out the rungs from "${title}" on: written that way, this code would not parse to the same tree.`,
      });
      break;
    }
    rungs.push({
      id,
      title,
      source,
      changed,
      explanation,
      notes: id === "other" ? moduleNotes(source, changed) : [],
      owners: [],
      sameAst: true,
    });
    current = next;
  }
  const explanation =
    current === original && omissions.length === 0
      ? "This is your code, and it has no sugar to take away."
      : "This is your code; each rung below spells the same tree with less sugar.";
  const { source } = original;
  return [
    {
      id: "written",
      title: "as written",
      source,
      changed: [],
      explanation,
      notes: [...confusionsIn(original), ...omissions],
      owners: blockOwners(original),
      sameAst: true,
    },
    ...rungs,
  ];
}

function moduleNotes(source: string, changed: Rung["changed"]): Note[] {
  for (const { from, to } of changed) {
    const found = /:"Elixir\.(\w+)"/.exec(source.slice(from, to));
    if (!found) continue;
    const [atom, name] = found;
    const text = `${code(atom)} is the atom that the alias ${code(name)} stands for. The parser writes the atom itself, so no ${code("alias")} of yours can change its meaning.`;
    return [{ from: from + found.index, to: from + found.index + atom.length, text }];
  }
  return [];
}

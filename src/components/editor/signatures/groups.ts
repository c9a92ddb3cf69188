// The brackets and blocks of code that is still being typed, and so does not parse.
import { elixirColours, type Tree } from "../../code/language";

/** From an opening bracket, `do` or `fn` to what closes it. */
export interface Group {
  readonly opener: string;
  readonly from: number;
  readonly parent: Group | undefined;
  /** The commas between its arguments. */
  readonly commas: number[];
  /** What has begun in it that owns any further comma: keywords, or a call without parentheses. */
  rest?: "keywords" | "call";
  /** Where its closer starts. */
  to?: number;
}

const openersOf: Record<string, string[] | undefined> = {
  ")": ["("],
  "]": ["["],
  "}": ["{"],
  ">>": ["<<"],
  end: ["do", "fn"],
};

const opener = String.raw`(?<opener>[([{]|<<|(?<![\w.@])(?:do|fn)(?![\w?!]))`;
const closer = String.raw`[)\]}]|>>|(?<![\w.@])end(?![\w?!])`;
const takesTheRest = String.raw`(?<rest>_:(?=\s|$)|(?<![\w.@])(?:for|with|if|unless|quote) )`;
const token = new RegExp(`<<[<~]|[>~]>>|,|${opener}|${closer}|${takesTheRest}`, "g");

/** The text at the same length, with literals as underscores and comments as spaces. A key keeps its colon. */
export function skeletonOf(text: string, tree?: Tree): string {
  let skeleton = "";
  for (const { from, to, className } of elixirColours(text, tree)) {
    const piece = text.slice(from, to);
    skeleton += text.slice(skeleton.length, from);
    if (className === "syntax-comment") skeleton += " ".repeat(piece.length);
    else if (className === "syntax-atom") skeleton += piece.replace(/(?!:$)[^]/g, "_");
    else if (className === "syntax-string" || className === "syntax-number")
      skeleton += "_".repeat(piece.length);
  }
  return skeleton + text.slice(skeleton.length);
}

/** Every group of a skeleton in the order of their openers, and the innermost that is open at its end. */
export function groupsIn(skeleton: string): { groups: Group[]; open: Group | undefined } {
  const groups: Group[] = [];
  let open: Group | undefined;
  for (const { 0: text, index, groups: kind } of skeleton.matchAll(token)) {
    if (kind!.opener) {
      groups.push((open = { opener: text, from: index, parent: open, commas: [] }));
    } else if (kind!.rest) {
      if (open) open.rest ??= text === "_:" ? "keywords" : "call";
    } else if (text === ",") {
      if (!open?.rest) open?.commas.push(index);
    } else {
      // It also ends whatever was left open inside.
      const closed = outwardFrom(open).find((group) => openersOf[text]?.includes(group.opener));
      if (!closed) continue;
      closed.to = index;
      open = closed.parent;
      if (closed.opener === "do" && open?.rest === "call") open.rest = undefined;
    }
  }
  return { groups, open };
}

/** A group and those around it. */
export function outwardFrom(innermost: Group | undefined): Group[] {
  const groups = [];
  for (let group = innermost; group; group = group.parent) groups.push(group);
  return groups;
}

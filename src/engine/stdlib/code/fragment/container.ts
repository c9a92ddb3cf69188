// Completes the start of a program: drops the operand being typed, puts the cursor there, and closes what is open.

import { notAvailable } from "../../../runtime";
import { CURSOR, type SyntaxFailure, type Token, scanStart } from "../../../syntax";
import { type Atom, keywordGet } from "../../../term";

const OPENERS = ["(", "[", "{", "<<", "do", "fn"];
const CLOSERS = [")", "]", "}", ">>", "end"];
/** The tokens that an operand may follow, beside an opener and the name of a call without parentheses. */
const PARENTS = [",", ";", "eol", "key", "infix", "prefix", "=>", "->", "block word", "sign identifier"];

const depthChange = ({ kind }: Token): number =>
  OPENERS.includes(kind) ? 1 : CLOSERS.includes(kind) ? -1 : 0;

/** How many of the tokens stay before the cursor. A name that reaches `length` is still being typed. */
function keptCount(tokens: readonly Token[], length: number): number {
  let depth = 0;
  for (let index = tokens.length - 1; index >= 0; index--) {
    const token = tokens[index];
    const takesArguments =
      token.kind === "identifier" && token.to < length && tokens[index + 1]?.kind !== "do";
    if (depth === 0 && (takesArguments || PARENTS.includes(token.kind))) return index + 1;
    depth += depthChange(token);
    if (depth > 0) return index + 1;
  }
  return 0;
}

/** The tokens directly inside a delimiter, and then the one that closes it. */
function tokensWithin(tokens: readonly Token[], opener: Token): Token[] {
  const within: Token[] = [];
  let depth = 0;
  for (const token of tokens.filter(({ from }) => from > opener.from)) {
    if (depth === 0) within.push(token);
    depth += depthChange(token);
    if (depth < 0) break;
  }
  return within;
}

/** If the cursor is in the head of a clause: the rest of that head and of its block, from the trailing text. */
function restOfClauses(source: string, trailing: string, block: Token): string | undefined {
  const whole = source + trailing;
  const after = tokensWithin(scanStart(whole).tokens, block).filter(({ from }) => from >= source.length);
  const isHead = after.find(({ kind }) => ["->", "eol", ";", "block word"].includes(kind))?.kind === "->";
  if (!isHead || after.at(-1)!.kind !== "end") return undefined;
  const next = after.find(({ kind, text }) => kind === "," || kind === "->" || text === "when")!;
  return ` ${whole.slice(next.from, after.at(-1)!.to)}`;
}

/** Appends the delimiters that are missing. `rest` takes the place of the `end` of one block. */
function closed(source: string, rest?: { block: Token; text: string }): string {
  for (;;) {
    const { failure } = scanStart(source);
    const closer =
      failure?.incomplete && (keywordGet(failure.meta, "expected_delimiter") as Atom | undefined)?.name;
    if (!closer) return source;
    if (failure.from === rest?.block.from) source += rest.text;
    else if (failure.headline.startsWith("missing interpolation")) source += "}";
    else if (closer === "end") source += source.endsWith("end") ? " end" : closer;
    else source += closer.length === 3 ? `\n${closer}` : closer;
  }
}

/** The cursor's place is kept: what is dropped becomes spaces, and its lines are joined. */
function withCursor(source: string, kept: readonly Token[], start: number, dropped = source.length): string {
  const last = kept.at(-1);
  const end = last?.to ?? start;
  // A line end would part a call from its argument.
  const joinFrom = last?.kind === "identifier" ? end : dropped;
  const blank = (from: number, to?: number) => source.slice(from, to).replace(/[^\n]/gu, " ");
  const gap = blank(end, joinFrom) + blank(joinFrom).replaceAll("\n", "\\\n");
  const isSign = kept.at(-2)?.kind === "sign identifier";
  const wouldJoin = gap === "" && /[\w+-]/.test(source[end - 1] ?? "");
  return `${source.slice(0, end)}${isSign ? "" : wouldJoin ? " " : gap}${CURSOR}()`;
}

/** The modifiers that mark the sigil which the cursor is in. */
export const IN_TEXT = "0cursor0";
export const IN_MODIFIERS = "1cursor1";

function markedSigil(source: string, last: Token | undefined, failure?: SyntaxFailure): string | undefined {
  if (last?.kind === "sigil" && last.to === source.length) return source + IN_MODIFIERS;
  const isOpenText =
    failure?.headline.startsWith("missing terminator") && /\(for (sigil|heredoc)/.test(failure.headline);
  if (!isOpenText || !/~[a-zA-Z][A-Z\d]*$/.test(source.slice(0, failure!.from))) return undefined;
  const closer = (keywordGet(failure!.meta, "expected_delimiter") as Atom).name;
  if (closer.length === 3) throw notAvailable("the :preserve_sigils option inside a heredoc");
  return source + closer + IN_TEXT;
}

/** A source that does not tokenize is left as it is, for the parser to refuse. */
export function completed(source: string, trailing: string, preservesSigils: boolean): string {
  const { tokens, open, start, failure } = scanStart(source);
  const startsToken = failure?.from === source.length - 1 && /[:~]$/.test(source);
  if (failure && !failure.incomplete && !startsToken) return source;
  const sigil = preservesSigils ? markedSigil(source, tokens.at(-1), failure) : undefined;
  if (sigil) return closed(sigil);

  const block = open.findLast(({ kind }) => kind === "fn" || kind === "do");
  const text = block && trailing !== "" ? restOfClauses(source, trailing, block) : undefined;
  const headless = open.find(
    (opener) =>
      opener.kind === "fn" &&
      !(text && opener === block) &&
      !tokensWithin(tokens, opener).some(({ kind }) => kind === "->"),
  );
  const usable = headless ? tokens.slice(0, tokens.indexOf(headless)) : tokens;
  const count = keptCount(usable, startsToken ? (tokens.at(-1)?.to ?? 0) : source.length);
  const head = withCursor(source, tokens.slice(0, count), start, tokens[count]?.from);
  return closed(head, block && text && !headless ? { block, text } : undefined);
}

import { type Parsed, type SyntaxNode, asCall, asVariable, walk } from "../syntax";
import { Atom, type Tuple } from "../term";
import {
  calleeName,
  calleeSpan,
  doBlockOf,
  excerpt,
  isBlock,
  isOperation,
  isWrittenCall,
  sketchKeywords,
  writtenArguments,
} from "./nodes";
import type { BlockOwner, Note } from "./types";
import { code, count } from "./words";

const TAKES_BLOCK = /^(?:if|unless|case|cond|for|with|try|receive|quote|def\w*)$/;
/** Options and other languages' keywords, which people try as sections of a block. */
const SECTION_LOOKALIKES = /^(?:into|uniq|reduce|elsif|elif|elseif|finally|ensure|except|then)$/;

function localName({ term }: SyntaxNode): string {
  const name = asVariable(term)?.name ?? asCall(term)?.head;
  return name instanceof Atom ? name.name : "";
}

/** The outermost call that ends the owner's arguments, and so stands just before its `do`. */
function rivalFor(owner: SyntaxNode): SyntaxNode | undefined {
  if (owner.form !== "bare call" || !doBlockOf(owner)) return undefined;
  let rival: SyntaxNode | undefined;
  for (let node = owner.children.at(-2); node && !node.parens; node = node.children.at(-1)) {
    if (TAKES_BLOCK.test(localName(node))) return node;
    if (node.form === "bare call") rival ??= node;
    else if (!isOperation(node) && node.form !== "bare keywords" && node.form !== "keyword pair") break;
  }
  return rival;
}

function ownerText(source: string, owner: SyntaxNode, rival: SyntaxNode): string {
  const outer = calleeName(source, owner);
  const inner = isWrittenCall(rival) ? calleeName(source, rival) : localName(rival);
  const fact = `The do-block belongs to ${code(outer)}, not to ${code(inner)}: a block goes to the outermost call without parentheses.`;
  return TAKES_BLOCK.test(localName(owner))
    ? fact
    : `${fact} To give it to ${code(inner)}, write ${code(`${outer}(${inner} ... do ... end)`)}.`;
}

/** Statements of a do-block that stand where a section's word would. */
function falseSections(source: string, { form, children: [, body] }: SyntaxNode): SyntaxNode[] {
  if (form !== "section" || !isBlock(body)) return [];
  return body.children.filter((statement, index) => {
    if (index === 0 || statement.parens) return false;
    if (SECTION_LOOKALIKES.test(localName(statement)))
      return (
        statement.form === "bare call" || (asVariable(statement.term) && index < body.children.length - 1)
      );
    const next = body.children.at(index + 1);
    return next && asVariable(statement.term) && source.slice(statement.to, next.from).includes("\n");
  });
}

function falseSectionText(statement: SyntaxNode): string {
  const name = localName(statement);
  const option = /^(?:into|uniq|reduce)$/.test(name)
    ? ` Pass it as an option before the block: ${code(`for ..., ${name}: ... do`)}.`
    : "";
  return `Only ${code("else")}, ${code("rescue")}, ${code("catch")} and ${code("after")} continue a do-block, so ${code(name)} here is ${asVariable(statement.term) ? "a variable" : "a call"} inside it.${option}`;
}

/** Whether a call's keywords and its `do` are one argument or two. */
function argumentsText(source: string, call: SyntaxNode): string | undefined {
  const keywords = writtenArguments(call).at(-1);
  if (keywords?.form !== "bare keywords") return undefined;
  const keys = keywords.children.map(({ children: [key] }) => excerpt(source, key));
  const has = `${code(calleeName(source, call))} has ${count(call.children.length, "argument")} here`;
  if (doBlockOf(call))
    return `${has}: the do-block is a list of its own, ${code("[do: ...]")}, after ${code(sketchKeywords(source, keywords.children))}. Written with ${code(", do:")} it would join that list, and the call would have ${call.children.length - 1}.`;
  const option = keys.find((key) => !/^(?:do|else|rescue|catch|after):$/.test(key));
  if (!option || !keys.includes("do:")) return undefined;
  return `${has}: ${code(option)} and ${code("do:")} share one list. Written with ${code("do ... end")}, the block would be a list of its own, and the call would have ${call.children.length + 1}.`;
}

/** What people often misread in this code. */
export function confusionsIn({ source, spans }: Parsed): Note[] {
  const notes: Note[] = [];
  const add = ({ from, to }: Pick<Note, "from" | "to">, text: string | undefined): void => {
    if (text) notes.push({ from, to, text });
  };
  walk(spans.root, (node) => {
    for (const statement of falseSections(source, node)) add(statement, falseSectionText(statement));
    if (!isWrittenCall(node)) return;
    const rival = rivalFor(node);
    add(calleeSpan(source, node), rival && ownerText(source, node, rival));
    add(calleeSpan(source, node), argumentsText(source, node));
  });
  return notes;
}

export function blockOwners({ source, spans }: Parsed): BlockOwner[] {
  const owners: BlockOwner[] = [];
  walk(spans.root, (node) => {
    const block = doBlockOf(node);
    if (block)
      owners.push({
        name: calleeName(source, node),
        call: calleeSpan(source, node),
        block: { from: block.from, to: block.to },
      });
  });
  return owners;
}

/** A hint for an error about either call, when a do-block went to the outer one and was likely meant for the inner. */
export function doBlockHint({ source, spans }: Parsed, call: Tuple): string | undefined {
  const target = spans.of(call);
  let hint: string | undefined;
  walk(spans.root, (node) => {
    const rival = rivalFor(node);
    if (!rival || (node !== target && rival !== target) || localName(node).startsWith("def")) return;
    if (TAKES_BLOCK.test(localName(rival)) || !TAKES_BLOCK.test(localName(node)))
      hint = ownerText(source, node, rival);
  });
  return hint;
}

/** A hint for an undefined variable or function that was likely meant to continue a do-block, as `else` does. */
export function blockWordHint({ source, spans }: Parsed, word: Tuple): string | undefined {
  const target = spans.of(word);
  let hint: string | undefined;
  walk(spans.root, (node) => {
    if (target && falseSections(source, node).includes(target)) hint = falseSectionText(target);
  });
  return hint;
}

import {
  Atom,
  EMPTY,
  Float,
  type Term,
  Tuple,
  isAlias,
  isBinary,
  isInteger,
  isList,
  tupleItems,
  unroll,
} from "../term";
import { type Call, argsOf, asCall, asRemoteCall, asVariable } from "./ast";
import { keyText, literalText } from "./literal";
import { isOperator } from "./operators";
import {
  type MarkHook,
  type NodeMark,
  type OutlineNode,
  type Parsed,
  type Span,
  type SyntaxClass,
  type SyntaxNode,
} from "./types";

/** A long chain of operators is as deep as it is long. Below this depth, a subtree is one row. */
const MAX_DEPTH = 200;

/** Calls that read as keywords, and are coloured so. */
export const KEYWORD_CALLS = new Set(
  "def defp defmacro defmacrop defmodule defstruct defprotocol defimpl defguard defguardp defdelegate defexception fn if unless case cond for with try receive quote unquote unquote_splicing import require alias use raise throw".split(
    " ",
  ),
);
const CONSTRUCTORS = new Map([
  ["{}", "tuple"],
  ["%{}", "map"],
  ["%", "struct"],
  ["<<>>", "bitstring"],
]);

/** `Foo.Bar`, for an alias that is written out in full. */
export function aliasText(term: Term): string | undefined {
  const segments = argsOf(term, "__aliases__");
  return segments?.length && segments.every((segment) => segment instanceof Atom)
    ? segments.map(({ name }) => name).join(".")
    : undefined;
}

type Row = { -readonly [Field in keyof OutlineNode]: OutlineNode[Field] };

const NO_CHILDREN: readonly Row[] = [];
const NOWHERE: Span = { from: 0, to: 0 };

/** This runs for every node on every keystroke, and objects of one shape are much cheaper than spreads. */
const row = (
  kind: Row["kind"],
  label: string,
  detail: string,
  syntax: SyntaxClass,
  children = NO_CHILDREN,
): Row => ({
  kind,
  label,
  detail,
  syntax,
  children,
  from: 0,
  to: 0,
  key: undefined,
  fromDoBlock: undefined,
  mark: undefined,
  node: undefined,
});

function literalRow(term: Term): Row {
  const label = literalText(term) ?? "…";
  if (term instanceof Atom) return row("literal", label, "atom", isAlias(term) ? "module" : "atom");
  if (isInteger(term)) return row("literal", label, "integer", "number");
  if (term instanceof Float) return row("literal", label, "float", "number");
  return isBinary(term)
    ? row("literal", label, "string", "string")
    : row("literal", label, "a value that is not code", "punctuation");
}

function localCallRow(name: string, args: readonly Row[]): Row {
  if (name === "__block__") return row("block", name, "block", "keyword", args);
  if (name === "->") return row("clause", name, "clause", "operator", args);
  const detail = `call/${args.length}`;
  const built = CONSTRUCTORS.get(name);
  if (built) return row("call", name, `${detail}, a ${built}`, "punctuation", args);
  if (isOperator(name, 1) || isOperator(name, 2) || isOperator(name, args.length))
    return row("call", name, detail, "operator", args);
  return row("call", name, detail, KEYWORD_CALLS.has(name) ? "keyword" : "function", args);
}

/** Its methods take a term with its node in the source, which not every term has. */
class Outliner {
  private depth = 0;
  /** Leads from the root to the term in hand. */
  private readonly path: number[] = [];
  /** Of the nearest node around that term. */
  private span = NOWHERE;

  constructor(private readonly hook: MarkHook | undefined) {}

  outline(term: Term, node: SyntaxNode | undefined): Row {
    const outer = this.span;
    const span = (this.span = node ?? outer);
    const made =
      ++this.depth > MAX_DEPTH ? row("block", "…", "too deep to show", "punctuation") : this.row(term, node);
    this.depth--;
    this.span = outer;
    made.from = span.from;
    made.to = span.to;
    made.node = node;
    if (this.hook) made.mark = this.markOf(term) ?? made.mark;
    return made;
  }

  /** `steps` lead to `part` from the term in hand. A row takes the marks of the parts that its label shows. */
  private markOf(part: Term, ...steps: number[]): NodeMark | undefined {
    return this.hook?.(part, [...this.path, ...steps]);
  }

  private part(index: number, term: Term, node: SyntaxNode | undefined): Row {
    this.path.push(index);
    const made = this.outline(term, node);
    this.path.pop();
    return made;
  }

  private items(terms: readonly Term[], parent: SyntaxNode | undefined): Row[] {
    return terms.map((term, index) => this.part(index, term, parent?.children[index]));
  }

  private row(term: Term, node: SyntaxNode | undefined): Row {
    if (isList(term)) return this.listRow(term, node);
    if (!(term instanceof Tuple)) return literalRow(term);
    const variable = asVariable(term);
    if (variable) return row("variable", variable.name.name, "variable", "variable");
    const call = asCall(term);
    if (call) return this.callRow(term, call, node);
    const children = this.items(term.items, node);
    return row("tuple", "{ }", children.length === 2 ? "pair" : "tuple", "punctuation", children);
  }

  private listRow(term: Term, node: SyntaxNode | undefined): Row {
    const { items, tail } = unroll(term);
    if (tail !== EMPTY) items.push(tail);
    else if (items.length > 0 && items.every(isKeywordPair)) {
      const children = items.map((pair, index) => this.keywordRow(index, pair, node?.children[index]));
      const made = row("keyword list", "[ ]", "keyword list", "punctuation", children);
      if (node?.form === "do-block") made.fromDoBlock = true;
      return made;
    }
    const children = this.items(items, node);
    const isClauses = children.length > 0 && children.every(({ kind }) => kind === "clause");
    const detail = isClauses ? "list of clauses" : children.length === 0 ? "empty list" : "list";
    return row("list", "[ ]", detail, "punctuation", children);
  }

  /** The row of the pair's value, which also shows the key. */
  private keywordRow(index: number, pair: Tuple, node: SyntaxNode | undefined): Row {
    const key = pair.items[0] as Atom;
    this.path.push(index);
    const made = this.part(1, pair.items[1], node?.children[1]);
    if (this.hook) made.mark = this.markOf(pair) ?? this.markOf(key, 0) ?? made.mark;
    this.path.pop();
    made.key = keyText(key);
    made.from = (node ?? this.span).from;
    made.to = (node ?? this.span).to;
    return made;
  }

  private callRow(term: Term, { head, args }: Call, node: SyntaxNode | undefined): Row {
    const name = aliasText(term);
    if (name) {
      const made = row("alias", name, "alias", "module");
      if (this.hook) args.forEach((segment, index) => (made.mark ??= this.markOf(segment, 2, index)));
      return made;
    }
    this.path.push(2);
    const children = this.items(args, node);
    this.path.pop();
    if (head instanceof Atom) return localCallRow(head.name, children);

    const detail = `call/${args.length}`;
    const remote = asRemoteCall(term);
    const module =
      remote && (remote.receiver instanceof Atom ? literalText(remote.receiver) : aliasText(remote.receiver));
    if (module) {
      const made = row("call", `${module}.${remote.name.name}`, detail, "function", children);
      if (this.hook)
        made.mark =
          this.markOf(head, 0) ?? this.markOf(remote.receiver, 0, 2, 0) ?? this.markOf(remote.name, 0, 2, 1);
      return made;
    }
    const headRow = this.part(0, head, node?.head);
    headRow.key = "head";
    const label = remote ? `.${remote.name.name}` : argsOf(head, ".", 1) ? ".( )" : "( )";
    return row("call", label, detail, "function", [headRow, ...children]);
  }
}

const isKeywordPair = (term: Term): term is Tuple => tupleItems(term, 2)?.[0] instanceof Atom;

/** The tree of parsed source, for display. */
export const outline = ({ ast, spans }: Parsed, mark?: MarkHook): OutlineNode =>
  new Outliner(mark).outline(ast, spans.root);

/** The same for a tree that has no source, such as a macro's result. */
export const outlineOfTerm = (term: Term, mark?: MarkHook): OutlineNode =>
  new Outliner(mark).outline(term, undefined);

import {
  Atom,
  Float,
  type Term,
  Tuple,
  isAlias,
  isBinary,
  isInteger,
  isList,
  keywordEntries,
  listItems,
  unroll,
} from "../term";
import { type Call, argsOf, asCall, asRemoteCall, asVariable } from "./ast";
import { keyText, literalText } from "./literal";
import { isOperator } from "./operators";
import type { MarkHook, OutlineNode, Parsed, Span, SyntaxClass, SyntaxNode } from "./types";

/** A long chain of operators is as deep as it is long. Below this depth, a subtree is one row. */
const MAX_DEPTH = 200;

/** Calls that read as keywords, and are coloured so. */
export const KEYWORD_CALLS = new Set(
  "def defp defmacro defmacrop defmodule defstruct defprotocol defimpl defguard defguardp defdelegate defexception fn if unless case cond for with try receive quote unquote unquote_splicing import require alias use raise throw".split(
    " ",
  ),
);
const CONSTRUCTORS: Readonly<Record<string, string | undefined>> = {
  "{}": "tuple",
  "%{}": "map",
  "%": "struct",
  "<<>>": "bitstring",
};

/** A term on the way down: where it is in the tree, and in the source. */
class Position {
  readonly span: Span;

  constructor(
    readonly term: Term,
    readonly node: SyntaxNode | undefined,
    private readonly parent?: Position,
    private readonly steps: readonly number[] = [],
  ) {
    this.span = node ?? parent?.span ?? { from: 0, to: 0 };
  }

  get path(): number[] {
    return this.parent ? [...this.parent.path, ...this.steps] : [];
  }

  item(term: Term, index: number): Position {
    return new Position(term, this.node?.children[index], this, [index]);
  }

  argument(term: Term, index: number): Position {
    return new Position(term, this.node?.children[index], this, [2, index]);
  }

  head(term: Term): Position {
    return new Position(term, this.node?.head, this, [0]);
  }
}

type Row = Pick<OutlineNode, "kind" | "label" | "detail" | "syntax" | "fromDoBlock"> & {
  readonly children?: readonly OutlineNode[];
  /** Parts that the row shows in its label, so that their marks are its own. */
  readonly absorbed?: readonly Position[];
};

/** `Foo.Bar`, for an alias that is written out in full. */
export function aliasText(term: Term): string | undefined {
  const segments = argsOf(term, "__aliases__");
  return segments?.length && segments.every((segment) => segment instanceof Atom)
    ? segments.map(({ name }) => name).join(".")
    : undefined;
}

function literalRow(term: Term): Row {
  const row = (detail: string, syntax: SyntaxClass): Row => ({
    kind: "literal",
    label: literalText(term) ?? "…",
    detail,
    syntax,
  });
  if (term instanceof Atom) return row("atom", isAlias(term) ? "module" : "atom");
  if (isInteger(term)) return row("integer", "number");
  if (term instanceof Float) return row("float", "number");
  return isBinary(term) ? row("string", "string") : row("a value that is not code", "punctuation");
}

class Outliner {
  private depth = 0;

  constructor(private readonly mark: MarkHook | undefined) {}

  outline(position: Position): OutlineNode {
    this.depth++;
    const { kind, label, detail, syntax, fromDoBlock, children = [], absorbed = [] } = this.row(position);
    this.depth--;
    const { from, to } = position.span;
    // This runs for every node on every keystroke, and objects of one shape are much cheaper than spreads.
    const node = { kind, label, detail, syntax, fromDoBlock, from, to, children };
    return this.mark ? this.marked(node, [position, ...absorbed]) : node;
  }

  private marked(node: OutlineNode, positions: readonly Position[]): OutlineNode {
    if (!this.mark) return node;
    for (const { term, path } of positions) {
      const mark = this.mark(term, path);
      if (mark !== undefined) return { ...node, mark };
    }
    return node;
  }

  private row(position: Position): Row {
    const { term } = position;
    if (this.depth > MAX_DEPTH)
      return { kind: "block", label: "…", detail: "too deep to show", syntax: "punctuation" };
    const variable = asVariable(term);
    if (variable)
      return { kind: "variable", label: variable.name.name, detail: "variable", syntax: "variable" };
    const call = asCall(term);
    if (call) return this.callRow(position, call);
    if (isList(term)) return this.listRow(position);
    if (!(term instanceof Tuple)) return literalRow(term);
    const children = term.items.map((item, index) => this.outline(position.item(item, index)));
    return {
      kind: "tuple",
      label: "{ }",
      detail: children.length === 2 ? "pair" : "tuple",
      syntax: "punctuation",
      children,
    };
  }

  private listRow(position: Position): Row {
    const { items, tail } = unroll(position.term);
    const entries = keywordEntries(position.term);
    if (!entries?.length) {
      const all = listItems(position.term) ?? [...items, tail];
      const children = all.map((item, index) => this.outline(position.item(item, index)));
      const isClauses = children.length > 0 && children.every(({ kind }) => kind === "clause");
      const detail = isClauses ? "list of clauses" : children.length === 0 ? "empty list" : "list";
      return { kind: "list", label: "[ ]", detail, syntax: "punctuation", children };
    }
    const children = entries.map(([key, value], index) => {
      const pair = position.item(items[index], index);
      const { from, to } = pair.span;
      return this.marked({ ...this.outline(pair.item(value, 1)), key: keyText(key), from, to }, [
        pair,
        pair.item(key, 0),
      ]);
    });
    return {
      kind: "keyword list",
      label: "[ ]",
      detail: "keyword list",
      syntax: "punctuation",
      children,
      fromDoBlock: position.node?.form === "do-block" || undefined,
    };
  }

  private callRow(position: Position, { head, args }: Call): Row {
    const name = aliasText(position.term);
    if (name)
      return {
        kind: "alias",
        label: name,
        detail: "alias",
        syntax: "module",
        absorbed: args.map((segment, index) => position.argument(segment, index)),
      };
    const children = args.map((argument, index) => this.outline(position.argument(argument, index)));
    const detail = `call/${args.length}`;
    if (head instanceof Atom) return { ...localCall(head.name, args.length), label: head.name, children };

    const headPosition = position.head(head);
    const remote = asRemoteCall(position.term);
    const module =
      remote && (remote.receiver instanceof Atom ? literalText(remote.receiver) : aliasText(remote.receiver));
    if (module) {
      const absorbed = [
        headPosition,
        headPosition.argument(remote.receiver, 0),
        headPosition.argument(remote.name, 1),
      ];
      return {
        kind: "call",
        label: `${module}.${remote.name.name}`,
        detail,
        syntax: "function",
        children,
        absorbed,
      };
    }
    const label = remote ? `.${remote.name.name}` : argsOf(head, ".", 1) ? ".( )" : "( )";
    return {
      kind: "call",
      label,
      detail,
      syntax: "function",
      children: [{ ...this.outline(headPosition), key: "head" }, ...children],
    };
  }
}

function localCall(name: string, arity: number): Pick<Row, "kind" | "detail" | "syntax"> {
  if (name === "__block__") return { kind: "block", detail: "block", syntax: "keyword" };
  if (name === "->") return { kind: "clause", detail: "clause", syntax: "operator" };
  const detail = `call/${arity}`;
  if (Object.hasOwn(CONSTRUCTORS, name))
    return { kind: "call", detail: `${detail}, a ${CONSTRUCTORS[name]}`, syntax: "punctuation" };
  if (isOperator(name, 1) || isOperator(name, 2) || isOperator(name, arity))
    return { kind: "call", detail, syntax: "operator" };
  return { kind: "call", detail, syntax: KEYWORD_CALLS.has(name) ? "keyword" : "function" };
}

/** The tree of parsed source, for display. */
export const outline = ({ ast, spans }: Parsed, mark?: MarkHook): OutlineNode =>
  new Outliner(mark).outline(new Position(ast, spans.root));

/** The same for a tree that has no source, such as a macro's result. */
export const outlineOfTerm = (term: Term, mark?: MarkHook): OutlineNode =>
  new Outliner(mark).outline(new Position(term, undefined));

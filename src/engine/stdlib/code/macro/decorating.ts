// `Macro.to_string/2`. It is older than the formatter: it never breaks a line, and writes every call with
// parentheses. Its function gets each node with its text, and returns the text to use.

import {
  atomKey,
  atomLiteral,
  inspect,
  isPrintableCharlist,
  printsAsKeywords,
  remoteName,
} from "../../../print";
import { type Task, call, library, nested } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Call,
  SIGIL_CLOSERS,
  argsOf,
  asCall,
  asRemoteCall,
  asVariable,
  binaryOperator,
  unaryPrecedence,
} from "../../../syntax";
import {
  Atom,
  EMPTY,
  INFINITY,
  type Term,
  alias,
  atom,
  binary,
  isBinary,
  keyword,
  keywordEntries,
  keywordFlag,
  keywordGet,
  list,
  listItems,
  textOf,
  tupleItems,
} from "../../../term";
import { sourceText } from "../code/options";

const SECTIONS = ["do", "catch", "rescue", "after", "else"];

const indented = (text: string, columns = 2): string => text.replaceAll("\n", `\n${" ".repeat(columns)}`);

function operatorOf(node: Term) {
  const { head, args } = asCall(node) ?? {};
  return head instanceof Atom && args?.length === 2 ? binaryOperator(head.name) : undefined;
}

function clausesIn(node: Term): Term[][] | undefined {
  const clauses = listItems(node)?.map((item) => argsOf(item, "->", 2));
  return clauses?.length && clauses.every((clause) => clause !== undefined) ? clauses : undefined;
}

function sectionsIn(node: Term): [Atom, Term][] | undefined {
  const entries = keywordEntries(node);
  return entries?.[0]?.[0].name === "do" && entries.every(([key]) => SECTIONS.includes(key.name))
    ? entries
    : undefined;
}

/** The code between `#{` and `}`, if this segment of a binary is an interpolation. */
function interpolatedIn(segment: Term): Term | undefined {
  const conversion = asRemoteCall(argsOf(segment, "::", 2)?.[0] ?? EMPTY);
  return conversion?.receiver === alias("Kernel") && conversion.name.name === "to_string"
    ? conversion.args[0]
    : undefined;
}

class Decorator {
  constructor(private readonly fun: Term) {}

  *text(node: Term): Task<string> {
    return yield* this.decorated(node, yield* nested(this.plain(node)));
  }

  private *decorated(node: Term, text: string): Task<string> {
    return yield* sourceText(yield call(this.fun, node, binary(text)));
  }

  private *each(
    nodes: readonly Term[],
    separator = ", ",
    write = (node: Term) => this.text(node),
  ): Task<string> {
    const texts: string[] = [];
    for (const node of nodes) texts.push(yield* write(node));
    return texts.join(separator);
  }

  private *plain(node: Term): Task<string> {
    const [variable, called, pair, items] = [
      asVariable(node),
      asCall(node),
      tupleItems(node, 2),
      listItems(node),
    ];
    if (variable) return variable.name.name;
    if (called)
      return (yield* this.container(called)) ?? (yield* this.operation(called)) ?? (yield* this.call(called));
    if (pair) return `{${yield* this.each(pair)}}`;
    const clauses = clausesIn(node);
    if (clauses) return `(${yield* this.clauses(clauses, " -> ", "; ")})`;
    if (items?.length && !isPrintableCharlist(node))
      return `[${(yield* this.keywords(node)) ?? (yield* this.each(items))}]`;
    return yield* inspect(node, keyword({ limit: INFINITY, printable_limit: INFINITY }));
  }

  private *keywords(node: Term): Task<string | undefined> {
    if (node === EMPTY || !printsAsKeywords(node)) return undefined;
    const texts: string[] = [];
    for (const [key, value] of keywordEntries(node)!)
      texts.push(`${atomKey(key.name)} ${yield* this.text(value)}`);
    return texts.join(", ");
  }

  private *container({ head, args }: Call): Task<string | undefined> {
    switch (head instanceof Atom && head.name) {
      case "__aliases__":
        return yield* this.each(args, ".", (part) => this.receiver(part, (name) => name.name));
      case "__block__":
        return args.length === 1
          ? yield* this.text(args[0])
          : `(\n  ${indented(yield* this.each(args, "\n"))}\n)`;
      case "{}":
        return `{${yield* this.each(args)}}`;
      case "%{}":
        return `%{${yield* this.fields(args)}}`;
      case "%":
        return `%${yield* this.text(args[0])}{${yield* this.fields(argsOf(args[1], "%{}") ?? [])}}`;
      case "<<>>":
        return args.some((part) => interpolatedIn(part) !== undefined)
          ? `"${yield* this.quoted(args, '"')}"`
          : `<<${yield* this.each(args, ", ", (segment) => this.segment(segment))}>>`;
      case "fn":
        return yield* this.fn(clausesIn(list(args)) ?? []);
      default:
        return undefined;
    }
  }

  /** Its operators have no spaces round them. */
  private *segment(node: Term, operators = ["::"]): Task<string> {
    const operator = operators.find((name) => argsOf(node, name, 2));
    if (!operator) return yield* this.text(node);
    const [left, right] = argsOf(node, operator)!;
    const first = yield* operator === "::"
      ? this.operand(left, operator, "left")
      : this.segment(left, ["-", "*"]);
    return yield* this.decorated(node, first + operator + (yield* this.segment(right, ["-", "*"])));
  }

  private *fields(fields: readonly Term[]): Task<string> {
    const update = fields.length === 1 ? argsOf(fields[0], "|", 2) : undefined;
    if (update) return `${yield* this.text(update[0])} | ${yield* this.fields(listItems(update[1]) ?? [])}`;
    return (
      (yield* this.keywords(list(fields))) ??
      (yield* this.each(fields, ", ", (field) => this.each(tupleItems(field, 2) ?? [field], " => ")))
    );
  }

  /** Without `quote`, the text is a sigil's and stays as it is. */
  private *quoted(parts: readonly Term[], quote?: string): Task<string> {
    let text = "";
    for (const part of parts)
      if (isBinary(part)) text += quote ? textOf(part).replaceAll(quote, `\\${quote}`) : textOf(part);
      else text += `#{${yield* this.text(interpolatedIn(part) ?? part)}}`;
    return text;
  }

  private *fn(clauses: readonly Term[][]): Task<string> {
    if (clauses.length > 1) return `fn\n  ${indented(yield* this.clauses(clauses, " ->\n  ", "\n"))}\nend`;
    const isTall = argsOf(clauses[0]?.[1] ?? EMPTY, "__block__") !== undefined;
    const clause = (yield* this.clauses(clauses, isTall ? " ->\n  " : " -> ", "")).replace(/^\(\) /, "");
    return `fn ${clause}${isTall ? "\n" : " "}end`;
  }

  private *clauses(clauses: readonly Term[][], arrow: string, separator: string): Task<string> {
    const texts: string[] = [];
    for (const [head, body] of clauses) {
      const patterns = (yield* this.each(listItems(head) ?? [head])) || "()";
      texts.push(
        patterns + arrow + (arrow.includes("\n") ? indented(yield* this.body(body)) : yield* this.text(body)),
      );
    }
    return texts.join(separator);
  }

  private body(node: Term): Task<string> {
    const clauses = clausesIn(node);
    return clauses
      ? this.clauses(clauses, " ->\n  ", "\n")
      : this.each(argsOf(node, "__block__") ?? [node], "\n");
  }

  private *wrapped(node: Term, needsParens = operatorOf(node) !== undefined): Task<string> {
    return needsParens ? `(${yield* this.text(node)})` : yield* this.text(node);
  }

  private operand(node: Term, parent: string, side: "left" | "right"): Task<string> {
    const [inner, outer] = [operatorOf(node), binaryOperator(parent)!];
    const bindsLooser =
      inner !== undefined &&
      (inner.precedence < outer.precedence ||
        (inner.precedence === outer.precedence && outer.associativity !== side));
    return this.wrapped(node, bindsLooser);
  }

  private *operation({ head, args }: Call): Task<string | undefined> {
    if (!(head instanceof Atom)) return undefined;
    const { name } = head;
    if (name === "..//" && args.length === 3)
      return `${yield* this.each(args.slice(0, 2), "..")}//${yield* this.text(args[2])}`;
    if (name === "when" && args.length > 2)
      return `(${yield* this.each(args.slice(0, -1))}) when ${yield* this.text(args.at(-1)!)}`;
    if (args.length === 2 && binaryOperator(name)) {
      const [left, right] = [
        yield* this.operand(args[0], name, "left"),
        yield* this.operand(args[1], name, "right"),
      ];
      if (name === "when")
        return `${left} when ${(yield* this.keywords(args[1])) ?? (yield* this.decorated(args[1], right))}`;
      return name === ".." ? `${left}..${right}` : `${left} ${name} ${right}`;
    }
    if (args.length !== 1 || unaryPrecedence(name) === undefined) return undefined;
    const [operand] = args;
    const membership = name === "not" && argsOf(operand, "in", 2);
    if (membership) return yield* this.each(membership, " not in ");
    if (name === "&") return `&${yield* this.capture(operand)}`;
    return name + (yield* this.wrapped(operand, name === "not" || operatorOf(operand) !== undefined));
  }

  private *capture(operand: Term): Task<string> {
    const [target, arity] = argsOf(operand, "/", 2) ?? [EMPTY];
    const [local, remote] = [asVariable(target), asRemoteCall(target)];
    if (typeof arity !== "number" || (!local && remote?.args.length !== 0))
      return yield* this.wrapped(operand, typeof operand !== "number");
    const name = local ? local.name.name : `${yield* this.text(remote!.receiver)}.${remote!.name.name}`;
    return `${name}/${yield* this.text(arity)}`;
  }

  /** An atom before a dot is no node of its own. */
  private *receiver(node: Term, spell = (name: Atom) => atomLiteral(name.name)): Task<string> {
    if (node instanceof Atom) return spell(node);
    const isLoose = operatorOf(node) ?? argsOf(node, "fn") ?? sectionsIn(asCall(node)?.args.at(-1) ?? EMPTY);
    return yield* this.wrapped(node, isLoose !== undefined);
  }

  private *callee(head: Term): Task<string> {
    if (head instanceof Atom) return head.name;
    const [target, name] = argsOf(head, ".") ?? [];
    if (target === undefined) return yield* this.text(head);
    return `${yield* this.receiver(target)}.${name instanceof Atom ? remoteName(name.name) : ""}`;
  }

  private *call({ head, meta, args }: Call): Task<string> {
    const [target, name] = argsOf(head, ".", 2) ?? [];
    if (target === alias("Access") && name === atom("get") && args.length === 2)
      return (yield* this.wrapped(args[0])) + (yield* this.text(list([args[1]])));
    const letter = head instanceof Atom && args.length === 2 && /^sigil_([a-zA-Z]+)$/.exec(head.name)?.[1];
    const parts = letter && argsOf(args[0], "<<>>");
    if (parts) {
      const open = is.text.accept(keywordGet(meta, "delimiter") ?? EMPTY) ?? '"';
      const modifiers = args[1] === EMPTY ? "" : yield* this.decorated(args[1], yield* sourceText(args[1]));
      return `~${letter}${open}${yield* this.quoted(parts)}${SIGIL_CLOSERS[open] ?? open}${modifiers}`;
    }

    const callee = yield* this.callee(head);
    if (args.length === 0 && keywordFlag(meta, "no_parens")) return callee;
    const sections = sectionsIn(args.at(-1) ?? EMPTY);
    const given = sections ? args.slice(0, -1) : args;
    const options = yield* this.keywords(given.at(-1) ?? EMPTY);
    const listed = [yield* this.each(options ? given.slice(0, -1) : given), options]
      .filter(Boolean)
      .join(", ");
    if (!sections) return `${callee}(${listed})`;
    let text = given.length > 0 ? `${callee}(${listed}) ` : `${callee} `;
    for (const word of SECTIONS) {
      const body = sections.find(([key]) => key.name === word)?.[1];
      if (body !== undefined) text += `${word}\n  ${indented(yield* this.body(body))}\n`;
    }
    return `${text}end`;
  }
}

library("Macro").def("to_string(tree, fun)", [is.term, is.term], "", function* (tree, fun) {
  return binary(yield* new Decorator(fun).text(tree));
});

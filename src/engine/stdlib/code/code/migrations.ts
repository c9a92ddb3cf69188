// The formatter's `:migrate` options that rewrite quoted code.

import {
  argsOf,
  asCall,
  asRemoteCall,
  asVariable,
  binaryOperator,
  callNode,
  isMetadata,
  metaOf,
  remoteNode,
  subterms,
  variableNode,
  withMeta,
  withSubterms,
} from "../../../syntax";
import { Atom, NIL, type Term, atom, keywordDelete } from "../../../term";

export interface Migration {
  /** The macro that it is about. It stops where the code defines a macro of that name. */
  readonly spares?: string;
  /** `isOperand` is true on either side of an operator. */
  readonly rewrite: (node: Term, isOperand: boolean) => Term;
}

const words = (text: string): Set<string> => new Set(text.split(" "));

const nameOf = (node: Term): string => {
  const head = asCall(node)?.head;
  return head instanceof Atom ? head.name : "";
};

const OPPOSITES = new Map(Object.entries({ "==": "!=", "!=": "==", "===": "!==", "!==": "===" }));

/** Calls that always give a boolean. */
const TESTS = words(
  "< > <= >= in is_atom is_binary is_boolean is_exception is_float is_function is_integer is_list is_map " +
    "is_nil is_non_struct_map is_number is_pid is_port is_reference is_struct is_tuple",
);

function negated(condition: Term): Term {
  const name = nameOf(condition);
  const args = asCall(condition)?.args ?? [];
  if ((name === "!" || name === "not") && args.length === 1) return args[0];
  const opposite = OPPOSITES.get(name);
  if (opposite) return callNode(opposite, args, metaOf(condition));
  return callNode(TESTS.has(name) && args.length > 0 ? "not" : "!", [condition]);
}

function unlessToIf(node: Term, isOperand: boolean): Term {
  const [condition, branches] = argsOf(node, "unless", 2) ?? [];
  if (branches !== undefined) return callNode("if", [negated(condition), branches], metaOf(node));
  const [subject, step] = argsOf(node, "|>", 2) ?? [];
  const piped = step === undefined || isOperand ? undefined : argsOf(step, "unless", 1);
  if (!piped) return node;
  const opposite = argsOf(subject, "|>", 2)
    ? callNode(
        "|>",
        [subject, remoteNode(callNode("__aliases__", [atom("Kernel")]), "!", [])],
        metaOf(subject),
      )
    : negated(subject);
  return callNode("|>", [opposite, callNode("if", piped, metaOf(step))], metaOf(node));
}

function withParens(step: Term): Term {
  const variable = asVariable(step);
  if (variable) return callNode(variable.name, [], variable.meta);
  return asRemoteCall(step) ? withMeta(step, keywordDelete(metaOf(step), "no_parens")) : step;
}

const onRight = (node: Term, operator: string, change: (right: Term) => Term): Term => {
  const [left, right] = argsOf(node, operator, 2) ?? [];
  return right === undefined ? node : callNode(operator, [left, change(right)], metaOf(node));
};

const MODIFIERS = words(
  "integer float bits bitstring binary bytes utf8 utf16 utf32 signed unsigned big little native",
);

/** A built-in modifier loses its parentheses. Any other name is a macro, and gets them. */
function modifier(type: Term): Term {
  const parts = argsOf(type, "-", 2);
  if (parts) return callNode("-", parts.map(modifier), metaOf(type));
  const name = asVariable(type)?.name.name ?? (asCall(type)?.args.length === 0 ? nameOf(type) : "");
  if (name === "" || name === "_") return type;
  return MODIFIERS.has(name) ? variableNode(name, NIL, metaOf(type)) : callNode(name, [], metaOf(type));
}

function segment(node: Term): Term {
  const [pattern, source] = argsOf(node, "<-", 2) ?? [];
  return source === undefined
    ? onRight(node, "::", modifier)
    : callNode("<-", [segment(pattern), source], metaOf(node));
}

function bitstringModifiers(node: Term): Term {
  const segments = argsOf(node, "<<>>");
  return segments ? callNode("<<>>", segments.map(segment), metaOf(node)) : node;
}

/** By their options' names. */
export const MIGRATIONS: Record<string, Migration> = {
  migrate_unless: { spares: "unless", rewrite: unlessToIf },
  migrate_call_parens_on_pipe: { spares: "|>", rewrite: (node) => onRight(node, "|>", withParens) },
  migrate_bitstring_modifiers: { rewrite: bitstringModifiers },
};

export function migrate(tree: Term, { spares, rewrite }: Migration): Term {
  let isRedefined = false;
  function visit(given: Term, isOperand = false): Term {
    const [head] = argsOf(given, "defmacro", 2) ?? argsOf(given, "defmacrop", 2) ?? [];
    isRedefined ||= head !== undefined && nameOf(head) === spares;
    if (isRedefined) return given;
    const node = rewrite(given, isOperand);
    const { meta, args = [] } = asCall(node) ?? {};
    if (args.length === 2 && binaryOperator(nameOf(node)))
      return callNode(
        nameOf(node),
        args.map((operand) => visit(operand, true)),
        meta,
      );
    const parts = subterms(node) ?? [];
    return withSubterms(
      node,
      parts,
      parts.map((part, index) => (isMetadata(node, index) ? part : visit(part))),
    );
  }
  return visit(tree);
}

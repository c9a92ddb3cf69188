// Reads operators, attributes and captures.

import { argsOf, asCall, asRemoteCall, asVariable } from "../../../syntax/ast";
import { classifyName } from "../../../syntax/names";
import { binaryOperator, unaryPrecedence } from "../../../syntax/operators";
import { Atom, isInteger } from "../../../term";
import type { Code, Form } from "../tree";
import { read } from ".";
import { wrappedLiteral } from "./blocks";
import { readCall } from "./calls";
import { readBareList } from "./containers";
import type { Cursor } from "./cursor";
import { functionName } from "./literals";

/** `&1`, `&name/1` or `&Module.name/1`. */
function readShortCapture(operand: Cursor): Form | undefined {
  if (isInteger(operand.term)) return { kind: "placeholder", doc: `&${operand.term}` };
  const [target, count] = argsOf(operand.term, "/", 2) ?? [];
  const arity = count === undefined ? undefined : (wrappedLiteral(count) ?? count);
  if (typeof arity !== "number") return undefined;
  const local = asVariable(target);
  if (local) return { kind: "function", name: `${local.name.name}/${arity}` };
  const remote = asRemoteCall(target);
  if (remote?.args.length !== 0) return undefined;
  const receiver = read(operand.args()[0].children()[0].args()[0]);
  return { kind: "function", receiver, name: `${functionName(remote.name, operand.options)}/${arity}` };
}

/** The `name value` after an `@`. */
function readAttribute(cursor: Cursor): Code | undefined {
  const { head, args } = asCall(cursor.term) ?? {};
  if (!(head instanceof Atom) || args?.length !== 1) return undefined;
  if (classifyName(head.name) !== "identifier" || /^(fn|__block__|__aliases__)$/.test(head.name))
    return undefined;
  const call = readCall(cursor, cursor.position().line, true);
  return call.kind === "call"
    ? cursor.node({ ...call, callee: { kind: "attribute", name: head.name }, bareness: "where clear" })
    : undefined;
}

function readUnary(operator: string, operand: Cursor): Form {
  if (operator === "not" && argsOf(operand.term, "in", 2)) {
    const [left, right] = operand.args().map(read);
    return { kind: "binary", operator: "not in", left, right };
  }
  const capture = operator === "&" ? readShortCapture(operand) : undefined;
  return (
    capture ?? {
      kind: "unary",
      operator,
      operand: (operator === "@" && readAttribute(operand)) || read(operand),
    }
  );
}

export function readOperator(
  operator: string,
  args: Cursor[],
  { quirks }: Cursor["options"],
): Form | undefined {
  if (args.length === 0 && (operator === ".." || operator === "...")) return { kind: "nullary", operator };
  if (args.length === 3 && operator === "..//") return { kind: "stepped range", items: args.map(read) };
  if (args.length === 1 && unaryPrecedence(operator) !== undefined) return readUnary(operator, args[0]);
  if (args.length !== 2 || !(binaryOperator(operator) || (quirks && operator === "//"))) return undefined;
  return {
    kind: "binary",
    operator,
    left: read(args[0]),
    right: (operator === "when" && quirks ? readBareList : read)(args[1]),
  };
}

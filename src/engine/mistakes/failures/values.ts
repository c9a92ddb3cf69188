// A value of the wrong type, where another language would have taken it.

import { show } from "../../print";
import { type Edit, asRemoteCall, walk } from "../../syntax";
import { type Term, isInteger } from "../../term";
import type { Advice, Rule } from "../habit";
import { LOST_BINDING } from "../habits/operators";
import { isInInnerScope } from "../indentation";
import { replacing } from "../text";
import { type Failed, brief, isCallOf, localName, typeOf, written } from "./failed";

export const JOIN = 'Strings are joined with `<>`, and `"#{value}"` puts any other value into one.';
const CHARLIST =
  'Single quotes make a charlist, which is a list of numbers. A string stands between double quotes: `"text"`.';

/** Puts another operator between the operands. */
function withOperator({ node, code, around }: Failed, operator: string): Advice["fix"] {
  const [left, right] = node.children.map((child) => child.parens ?? child);
  const from = right && code.indexOf(localName(node), left.to);
  // The next operator of a chain would bind otherwise.
  const isAlone = ![around[0], ...node.children].some((other) => other && isCallOf(other, /^[-+*/]$/));
  return node.form === "operator" && right && isAlone
    ? [replacing({ from, to: from + localName(node).length }, operator)]
    : undefined;
}

const singleQuotes: Rule<Failed> = (failed) => {
  const { error, call, node, source, cells } = failed;
  const isStringWork = /^(?:String|Regex)\.\w+[?!]?\(.*'|(?:<>|=~) '|' (?:<>|=~) /.test(
    written(failed, node),
  );
  const isQuoted = (arg: Term): boolean =>
    typeOf(arg) === "charlist" && cells.some((cell) => cell.source.includes(`'${show(arg).slice(3, -1)}'`));
  const isRefused =
    /^(?:FunctionClause|Argument)Error/.test(error) && (isStringWork || call?.args.some(isQuoted));
  if (!isRefused) return undefined;
  const fix: Edit[] = [];
  walk(node, (part) => {
    const text = source.slice(part.from, part.to);
    if (/^'[^'"]*'$/.test(text) && !fix.some(({ from }) => from === part.from))
      fix.push(replacing(part, `"${text.slice(1, -1)}"`));
  });
  return { hint: CHARLIST, fix: isStringWork && fix.length > 0 ? fix : undefined };
};

const arithmetic: Rule<Failed> = (failed) => {
  const { error, call } = failed;
  if (!error.startsWith("ArithmeticError") || !call) return undefined;
  const operator = call.name.name;
  const [left, right] = call.args.map(typeOf);
  const has = (type: string): boolean => left === type || right === type;
  if (operator === "+" && left === "string" && right === "string")
    return { hint: `\`+\` adds only numbers. ${JOIN}`, fix: withOperator(failed, "<>") };
  if (operator === "+" && has("charlist"))
    return { hint: `\`+\` adds only numbers. ${CHARLIST} Strings are joined with \`<>\`.` };
  if (operator === "+" && has("string"))
    return { hint: `\`+\` adds only numbers. ${JOIN} \`String.to_integer/1\` reads a number from one.` };
  if (/^[-+]$/.test(operator) && left === "list" && right === "list")
    return {
      hint: `\`${operator}\` is only for numbers. For lists it is \`${operator}${operator}\`.`,
      fix: withOperator(failed, operator + operator),
    };
  if (operator === "+" && left === "map" && right === "map") return { hint: "`Map.merge/2` joins two maps." };
  if (operator === "*" && has("number") && (has("string") || has("list")))
    return {
      hint: "`*` multiplies only numbers. `String.duplicate(text, n)` repeats a string, and `List.duplicate(item, n)` an item.",
    };
  if (has("nil"))
    return {
      hint: "One operand is `nil`, which is no zero. A missing key gives `nil`, and so does an `if` without `else`.",
    };
  if (has("tuple"))
    return { hint: "One operand is a tuple. Take the number out of it first, as in `{:ok, n} = result`." };
  if (has("string"))
    return {
      hint: "A string is never taken for a number. `String.to_integer/1` and `String.to_float/1` read one.",
    };
  if (
    /^(?:div|rem)$/.test(operator) &&
    left === "number" &&
    right === "number" &&
    !call.args.every(isInteger)
  )
    return {
      hint: `\`${operator}\` takes only integers, and \`/\` always gives a float. \`trunc/1\` and \`round/1\` make an integer of one.`,
    };
  return undefined;
};

const indexing: Rule<Failed> = (failed) => {
  const { error, call, node } = failed;
  if (node.form !== "access" || node.children.length !== 2) return undefined;
  const [value, index] = node.children.map((child) => written(failed, child));
  const using = (name: string, why: string, isExact = true): Advice => ({
    hint: `${why}: \`${name}(${brief(value, "value")}, ${brief(index, "index")})\`.`,
    fix: isExact ? [replacing(node, `${name}(${value}, ${index})`)] : undefined,
  });
  const BRACKETS = "Brackets look up a key in a map or a keyword list.";
  if (/accessing lists by index/.test(error))
    return using("Enum.at", `${BRACKETS} An item of a list is found by walking to it`);
  if (/supports only keyword lists.*got: -?\d+\.\./.test(error))
    return using("Enum.slice", `${BRACKETS} A part of a list is`);
  if (!/^FunctionClauseError: no function clause matching in Access\.get/.test(error) || !call)
    return undefined;
  const [type, key] = [typeOf(call.args[0]), call.args[1]];
  if (type === "tuple" && isInteger(key))
    return using("elem", `${BRACKETS} An element of a tuple is`, key >= 0);
  if (type === "string" && isInteger(key))
    return using("String.at", `${BRACKETS} A character of a string is`);
  if (type === "string" && typeOf(key) === "range")
    return using("String.slice", `${BRACKETS} A part of a string is`);
  return type === "tuple" ? { hint: `${BRACKETS} Braces alone make a tuple: a map is \`%{}\`.` } : undefined;
};

/** `map.key = value` and `map[key] = value` */
const assignment: Rule<Failed> = (failed) => {
  const { error, node, around } = failed;
  const [match] = around;
  if (
    !/^CompileError: cannot invoke remote function .* inside a match/.test(error) ||
    !match ||
    localName(match) !== "=" ||
    match.children[0] !== node
  )
    return undefined;
  const isAccess = node.form === "access";
  const owner = isAccess ? node.children[0] : node.head?.children[0];
  if (!owner || (!isAccess && node.children.length > 0)) return undefined;
  const [name, value] = [owner, match.children[1]].map((part) => written(failed, part));
  if (/^(?:self|this)$/.test(name))
    return {
      hint: "There are no objects, and data never changes in place. A function takes a map or a struct, and returns a new one: `%{value | field: new}`.",
    };
  if (!/^[a-z_]\w*$/.test(name)) return undefined;
  const key = isAccess ? written(failed, node.children[1]) : `:${asRemoteCall(node.term)!.name.name}`;
  const put = (text: string): string =>
    `${name} = ${/^-?\d+$/.test(key) ? "List.replace_at" : "Map.put"}(${name}, ${key}, ${text})`;
  const isLost = isInInnerScope(failed);
  const isMap =
    !isAccess || key[0] === '"' || failed.cells.some(({ source }) => source.includes(`${name} = %{`));
  const others = /^-?\d+$/.test(key)
    ? " For a map it is `Map.put/3`."
    : isMap
      ? ""
      : " For a list it is `List.replace_at/3`, and for keywords `Keyword.put/3`.";
  return {
    hint: `Data never changes in place. Make a new value and bind the name again: \`${put(brief(value, "value"))}\`.${others}${isLost ? ` ${LOST_BINDING}` : ""}`,
    fix: isMap && others === "" && !isLost ? [replacing(match, put(value))] : undefined,
  };
};

export const VALUES: readonly Rule<Failed>[] = [singleQuotes, arithmetic, indexing, assignment];

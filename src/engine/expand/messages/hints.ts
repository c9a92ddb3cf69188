// What to tell a learner after Elixir's headline. Each hint starts with a line break, unless it is empty.

import { blockWordHint, doBlockHint } from "../../desugar/confusions";
import { didYouMean, similar } from "../../print";
import { findModule, keyOf, libraryLoaders, nameInKey } from "../../runtime";
import { type Variable, argsOf, asCall, asVariable, isOperator, walk } from "../../syntax";
import { Atom, NIL, type Term, Tuple, alias, aliasName, atom, tupleItems } from "../../term";
import { type Env, bindingsOf, writtenSpan } from "../env/env";

export const GUARD_HINT =
  "Guards take comparisons, arithmetic, and, or, not, and a few functions such as is_integer/1.";

const byWord = (hints: Readonly<Record<string, string>>): ReadonlyMap<string, string> =>
  new Map(Object.entries(hints).flatMap(([words, hint]) => words.split(" ").map((word) => [word, hint])));

/** Words of other languages, and Elixir's own where they are misplaced or misshapen. */
const HABITS = byWord({
  "print println printf puts echo console": "IO.puts/1 prints text, and IO.inspect/1 prints any value.",
  "len size": "length/1 measures a list, String.length/1 a string, and map_size/1 a map.",
  str: "to_string/1 makes a string of a value.",
  "int parseInt": "String.to_integer/1 reads an integer, and trunc/1 cuts a float down to one.",
  range: "A range is written first..last.",
  return: "Elixir has no return: a function's value is that of its last expression.",
  "while until break continue":
    "Elixir repeats by recursion, with for, or with Enum. Enum.reduce_while/3 can stop early.",
  "let var const": "A variable needs no declaration: x = 1.",
  "function func lambda fun": "A function is written fn x -> x + 1 end, or with def inside a module.",
  "class module": "A module is written defmodule Name do ... end.",
  "switch match": "case value do ... end chooses by pattern.",
  "elsif elif elseif": "cond do ... end chooses between several conditions.",
  "null undefined none": "Elixir's word for no value is nil.",
  this: "There are no objects: a function gets all its data as arguments.",
  case: "It is written: case value do pattern -> result end",
  cond: "It is written: cond do condition -> result end",
  "try receive": "It takes a do-block, and no other argument.",
  when: "A guard follows the patterns of a clause, as in: x when x > 0 -> ...",
  "<-": "This arrow only means something to for and with.",
  "\\\\": "A default value belongs among the parameters of a def.",
});

const asHint = (text: string | false | undefined): string => (text ? `\n${text}` : "");

const importedKeys = ({ imports }: Env): string[] =>
  imports.flatMap(({ functions, macros }) => [...functions, ...macros]);

/** `locals` are the keys of the functions of the module around. */
export function undefinedHint(name: string, node: Term, env: Env, locals: Iterable<string> = []): string {
  const keys = [...locals, ...importedKeys(env)];
  const isSymbol = isOperator(name, 1) || isOperator(name, 2) || name.startsWith("sigil_");
  return asHint(
    (env.source && node instanceof Tuple && doBlockHint(env.source.parsed, node)) ||
      (bindingsOf(env).some((binding) => binding.name.name === name) &&
        `${name} is a variable. To call a function that it holds, add a dot: ${name}.(...)`) ||
      (!keys.some((key) => nameInKey(key) === name) && HABITS.get(name)) ||
      (env.module &&
        !env.function &&
        isWrittenAbove(node, env, (other) => definedName(other) === atom(name)) &&
        "A module's functions and macros can be called from its other functions, but not from its body.") ||
      didYouMean(isSymbol ? keys.filter((key) => nameInKey(key) === name) : similar(name, keys, nameInKey)),
  );
}

/** Whether the cell's text has a node that `matches` before `node`. */
function isWrittenAbove(node: Term, env: Env, matches: (other: Term) => boolean): boolean {
  const from = writtenSpan(env, node)?.from ?? 0;
  let found = false;
  if (env.source)
    walk(env.source.parsed.spans.root, (other) => void (found ||= other.from < from && matches(other.term)));
  return found;
}

/** The name in `def name(...)` and its kin. */
function definedName(node: Term): Term | undefined {
  const call = asCall(node);
  if (!(call?.head instanceof Atom && call.head.name.startsWith("def") && call.args.length > 0))
    return undefined;
  return tupleItems(argsOf(call.args[0], "when")?.[0] ?? call.args[0], 3)?.[0];
}

export function variableHint({ name: { name }, context }: Variable, node: Term, env: Env): string {
  const visible = bindingsOf(env);
  const module = alias(name.charAt(0).toUpperCase() + name.slice(1));
  const isBeforeDot = env.source?.parsed.source[writtenSpan(env, node)?.to ?? -1] === ".";
  return asHint(
    (env.source && node instanceof Tuple && blockWordHint(env.source.parsed, node)) ||
      (context !== NIL &&
        `This ${name} stands in a quote, where hygiene keeps it apart from all others. unquote(${name}) brings in a variable of the macro, and var!(${name}) reaches one of its caller.`) ||
      (visible.some((binding) => binding.name.name === name) &&
        `A macro bound a ${name} here, but hygiene keeps it apart from yours. The macro can share it with var!(${name}).`) ||
      ((importedKeys(env).includes(keyOf(name, 0)) ||
        isWrittenAbove(node, env, (other) => definedName(other) === atom(name))) &&
        `To call the function, add parentheses: ${name}()`) ||
      (isBeforeDot &&
        (findModule(module) || libraryLoaders.has(module)) &&
        `A module's name starts with a capital: ${aliasName(module)}`) ||
      (isWrittenAbove(node, env, (other) => asVariable(other)?.name === atom(name)) &&
        `The ${name} above is out of reach. A variable ends with the if, case, for or fn that bound it, and a def sees none from outside.`) ||
      didYouMean(
        similar(
          name,
          visible.flatMap((binding) => (binding.context === NIL ? [binding.name.name] : [])),
          String,
        ),
      ) ||
      HABITS.get(name),
  );
}

/** For a function called in a pattern or a guard. */
export function misplacedCallHint({ context }: Env, readsField: boolean): string {
  if (context === "guard") return asHint(GUARD_HINT);
  return asHint(
    readsField
      ? "Data never changes in place. Map.put/3 or put_in/2 gives a new map, which you can bind to the same name."
      : "A pattern describes a shape, and computes nothing. A condition goes in a guard: x when x > 0.",
  );
}

// What to tell a learner after Elixir's headline. Each hint starts with a line break, unless it is empty.

import { blockWordHint, doBlockHint } from "../../desugar/confusions";
import { didYouMean, similar } from "../../print";
import { keyOf, nameInKey } from "../../runtime";
import { type Variable, argsOf, asCall, asVariable, isOperator, walk } from "../../syntax";
import { Atom, NIL, type Term, Tuple, atom, tupleItems } from "../../term";
import { type Env, bindingsOf, writtenSpan } from "../env/env";

export const GUARD_HINT =
  "Guards take comparisons, arithmetic, and, or, not, and a few functions such as is_integer/1.";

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
      (env.module &&
        !env.function &&
        isWrittenAbove(node, env, (other) => definedName(other) === atom(name)) &&
        "A module's functions and macros can be called from its other functions, but not from its body. Move this call into a def, or below the module's end with the module's name before it.") ||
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
  return asHint(
    (env.source && node instanceof Tuple && blockWordHint(env.source.parsed, node)) ||
      (context !== NIL &&
        `This ${name} stands in a quote, where hygiene keeps it apart from all others. unquote(${name}) brings in a variable of the macro, and var!(${name}) reaches one of its caller.`) ||
      (visible.some((binding) => binding.name.name === name) &&
        `A macro bound a ${name} here, but hygiene keeps it apart from yours. The macro can share it with var!(${name}).`) ||
      ((importedKeys(env).includes(keyOf(name, 0)) ||
        isWrittenAbove(node, env, (other) => definedName(other) === atom(name))) &&
        `To call the function, add parentheses: ${name}()`) ||
      (isWrittenAbove(node, env, (other) => asVariable(other)?.name === atom(name)) &&
        `The ${name} above is out of reach. A variable ends with the if, case, for or fn that bound it, so bind the value of the whole: ${name} = if ... do ... end`) ||
      didYouMean(
        similar(
          name,
          visible.flatMap((binding) => (binding.context === NIL ? [binding.name.name] : [])),
          String,
        ),
      ),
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

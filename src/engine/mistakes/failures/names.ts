// Functions, variables and modules that are not defined.

import { didYouMean } from "../../print";
import { currentWorld, findModule, keyOf, libraryLoaders, nameInKey } from "../../runtime";
import { asCall, asRemoteCall, asVariable } from "../../syntax";
import { type Atom, alias, aliasName, isAlias } from "../../term";
import type { Advice, Rule } from "../habit";
import { replacing } from "../text";
import { DEFINITION, type Failed, brief, isCallOf, localName, pathsTo, typeOf, written } from "./failed";
import { spellingOf } from "./methods";
import { PRINT, SHAPES, WORDS } from "./words";

function aboutWord(failed: Failed, word: string): Advice | undefined {
  const entry = WORDS.get(word);
  if (typeof entry !== "object") return entry ? { hint: entry } : undefined;
  const { node, source } = failed;
  const fits = entry[1] === "nil" ? asVariable(node.term) : asCall(node.term)?.args.length === 1;
  const isWritten =
    source.startsWith(word, node.from) && failed.around.every((outer) => localName(outer) !== "|>");
  return {
    hint: entry[0],
    fix:
      fits && isWritten ? [replacing({ from: node.from, to: node.from + word.length }, entry[1])] : undefined,
  };
}

const COMMON_MODULES = ["Enum", "List", "String", "Map", "Integer", "IO"].map((name) => alias(name));

const exporters = (modules: readonly Atom[], key: string): string[] =>
  modules
    .filter((name) => isAlias(name) && findModule(name)?.functions.get(key))
    .map((name) => `${aliasName(name)}.${key}`);

/** `return x` as the last expression of a function says nothing that `x` does not. */
function lastReturn(failed: Failed): Advice | undefined {
  const { node, around } = failed;
  if (localName(node) !== "return" || node.children.length !== 1) return undefined;
  const body = around.findIndex((outer) => isCallOf(outer, DEFINITION) || localName(outer) === "fn");
  const isLast =
    body >= 0 &&
    around
      .slice(0, body)
      .every(
        (outer, index) =>
          (around[index - 1] ?? node) === outer.children.at(-1) &&
          (!asCall(outer.term) || isCallOf(outer, /^(?:__block__|->)$/)),
      );
  return isLast
    ? {
        hint: "Elixir has no `return`: a function's value is that of its last expression.",
        fix: [replacing(node, written(failed, node.children[0]))],
      }
    : undefined;
}

const undefinedFunction: Rule<Failed> = (failed) => {
  const [, name, arity, hint = ""] =
    /^CompileError: undefined function (.+?)\/(\d+)(?: \(.*)?(?:\n(.*))?/.exec(failed.error) ?? [];
  if (!name) return undefined;
  const { node, source } = failed;
  if (hint.includes("is a variable")) {
    const after = node.from + name.length;
    const args = node.children.map((child) => written(failed, child)).join(", ");
    const isPlain =
      localName(node) === name &&
      (source[after] === "(" || node.form === "bare call" || asVariable(node.term));
    const isTupleOrBlock = /^\s*\{/.test(source.slice(after, node.to)) || node.ending === "block";
    const holdsFunction = failed.cells.some((cell) =>
      new RegExp(`\\b${name.replace("?", "\\?")} = (?:fn\\b|&)`).test(cell.source),
    );
    return isTupleOrBlock
      ? undefined
      : { hint, fix: isPlain && holdsFunction ? [replacing(node, `${name}.(${args})`)] : undefined };
  }
  if (hint !== "" && !hint.startsWith("Did you mean")) return undefined;
  if (SHAPES.has(name)) return { hint: SHAPES.get(name)!.replaceAll("$", name) };
  if (hint.includes(` ${name}/`)) return undefined;
  const key = keyOf(name, Number(arity));
  const own = exporters([...currentWorld().linker.userModules.keys()], key);
  const inCell = pathsTo(
    failed.cells[0].spans.root,
    (other) => isCallOf(other, /^def$/) && localName(other.children[0] ?? other) === name,
  )
    .flatMap((path) => path.filter((outer) => isCallOf(outer, /^defmodule$/)).slice(0, 1))
    .filter((module) => module.to <= node.from && failed.cells[0].source === source)
    .map((module) => `${written(failed, module.children[0])}.${key}`);
  const inModule = (found: string[]): Advice | undefined =>
    found.length > 0
      ? {
          hint: `A function of another module is called with that module's name. ${didYouMean([...new Set(found)].slice(0, 3))}`,
        }
      : undefined;
  // Among a module's own functions, a slip of the finger is likelier than a foreign word.
  const isTypo = hint !== "" && failed.around.some((outer) => isCallOf(outer, DEFINITION));
  return (
    inModule([...own, ...inCell]) ??
    lastReturn(failed) ??
    aboutWord(failed, name) ??
    (isTypo ? undefined : inModule(exporters(COMMON_MODULES, key)))
  );
};

const undefinedVariable: Rule<Failed> = (failed) => {
  const [, name, hint = ""] = /^CompileError: undefined variable "(.+)"(?:\n(.*)|$)/.exec(failed.error) ?? [];
  if (!name || localName(failed.node) !== name) return undefined;
  const { node, source, around } = failed;
  const [parent] = around;
  if (parent && isCallOf(parent, /^(?:defmodule|defprotocol)$/) && parent.children[0] === node) {
    const module = name.replace(/(?:^|_)+(.)/g, (_, letter) => letter.toUpperCase());
    return {
      hint: `A module's name starts with a capital letter: \`${module}\`.`,
      fix: [replacing(node, module)],
    };
  }
  const isBeforeDot = source[node.to] === ".";
  if (name === "self" && isBeforeDot) return aboutWord(failed, name);
  if (hint !== "" && !/^(?:null|undefined|return|this|console)$/.test(name)) return undefined;
  if (isBeforeDot) {
    const called = /^\.([\w?!]+)/.exec(source.slice(node.to))?.[1];
    const module = [name[0].toUpperCase() + name.slice(1), name.toUpperCase()].find(
      (other) => findModule(alias(other)) ?? libraryLoaders.has(alias(other)),
    );
    const has = (owner: Atom): boolean =>
      [...(findModule(owner)?.functions.keys() ?? [])].some((key) => nameInKey(key) === called);
    if (module && has(alias(module)))
      return {
        hint: `A module's name starts with a capital: \`${module}\`.`,
        fix: [replacing(node, module)],
      };
    if (name === "console" && called === "log" && around[1]?.children.length === 1) {
      const isText = source[around[1].children[0].from] === '"';
      return {
        hint: PRINT,
        fix: [replacing({ from: node.from, to: node.to + ".log".length }, isText ? "IO.puts" : "IO.inspect")],
      };
    }
    if (module && !WORDS.has(name))
      return { hint: `If you mean the module, its name starts with a capital: \`${module}\`.` };
  }
  if (parent?.form === "arrow pair" && parent.children[0] === node)
    return {
      hint: `Before \`=>\`, a bare name is a variable. An atom key is written \`%{${name}: value}\`, and a string key \`%{"${name}" => value}\`.`,
    };
  const isArgument = parent && asRemoteCall(parent.term) && parent.children.indexOf(node) > 0;
  if (isArgument && (findModule(alias("Kernel"))?.functions.has(keyOf(name, 1)) || name === "to_string"))
    return { hint: `A named function is passed with \`&\` and its number of arguments: \`&${name}/1\`.` };
  return /^(?:null|undefined|none|nul|return|break|continue|pass|this|console|math|begin|yield|private|random)$/.test(
    name,
  )
    ? aboutWord(failed, name)
    : undefined;
};

const undefinedRemote: Rule<Failed> = (failed) => {
  const { error, call, node, around } = failed;
  if (!error.startsWith("UndefinedFunctionError") || !call || !isAlias(call.module)) return undefined;
  const [owner, name, arity] = [aliasName(call.module), call.name.name, call.args.length];
  const module = findModule(call.module);
  const known = aboutWord(failed, `${owner}.${name}`) ?? (module ? undefined : aboutWord(failed, owner));
  if (known || (module?.macros.has(keyOf(name, arity)) ?? false)) return known;
  if (
    name === "new" &&
    (!module || currentWorld().linker.userModules.has(call.module)) &&
    !error.includes("Did you mean")
  )
    return {
      hint: `${module ? "" : `There is no module \`${owner}\`. `}Elixir has no objects, so \`new\` exists only where a module defines it. \`%${owner}{}\` makes the struct of a module that has a \`defstruct\`.`,
    };
  if (!module) return undefined;
  const isPrivate = failed.cells.some(({ spans, source }) =>
    pathsTo(
      spans.root,
      (other) =>
        isCallOf(other, /^defp$/) &&
        new RegExp(`^defp\\s+${name.replace(/\W/g, "\\$&")}(?![\\w?!])`).test(
          source.slice(other.from, other.to),
        ),
    ).some((path) =>
      path.some(
        (outer) =>
          isCallOf(outer, /^defmodule$/) &&
          source.slice(outer.children[0].from, outer.children[0].to) === owner,
      ),
    ),
  );
  const arities = [...module.functions.values()]
    .filter((other) => other.name === name)
    .map((other) => other.arity);
  if (isPrivate && arities.length === 0)
    return {
      hint: `\`${name}\` is defined with \`defp\`, so only \`${owner}\` itself can call it, and without the module's name. \`def\` makes it public.`,
    };
  const isPassed =
    arity === 0 &&
    failed.source[node.to - 1] !== ")" &&
    around[0] &&
    asRemoteCall(around[0].term) &&
    around[0].children.includes(node);
  if (isPassed && arities.length > 0) {
    const capture = `&${owner}.${name}/${Math.min(...arities)}`;
    return { hint: `Without \`&\`, this calls the function at once. To pass it, write \`${capture}\`.` };
  }
  if (name === "__using__" && arity === 1)
    return {
      hint: `\`use ${owner}\` calls the macro \`__using__/1\` of \`${owner}\`, which has none. \`import ${owner}\` brings in its functions.`,
    };
  const withDefault = new RegExp(
    `\\bdef ${name.replace(/\W/g, "\\$&")}\\((?:[^()]*, *)?\\w+ *= *(?:[\\d":]|nil|true|false|\\[\\])`,
  );
  if (arities.some((other) => other > arity) && failed.cells.some(({ source }) => withDefault.test(source)))
    return {
      hint: `Among parameters, \`=\` matches. A default value follows two backslashes: \`def ${name}(x \\\\ 1)\`.`,
    };
  if (arities.length > 0 || currentWorld().linker.userModules.has(call.module)) return undefined;
  const elsewhere = exporters(
    owner === "List" || owner === "Map" || owner === "Enum"
      ? ["Enum", "List", "Kernel"].map((other) => alias(other))
      : [alias("Kernel")],
    keyOf(name, arity),
  );
  const spelling =
    owner === "Kernel" || arity === 0
      ? undefined
      : spellingOf(
          typeOf(call.args[0]),
          name,
          call.args.map((_, index) =>
            brief(node.children.length === arity ? written(failed, node.children[index]) : "...", "..."),
          ),
        );
  if (spelling) return { hint: `In Elixir this is \`${spelling.code}\`.` };
  return elsewhere.length > 0
    ? { hint: didYouMean(elsewhere.map((key) => key.replace("Kernel.", "")))! }
    : undefined;
};

export const NAMES: readonly Rule<Failed>[] = [undefinedFunction, undefinedVariable, undefinedRemote];

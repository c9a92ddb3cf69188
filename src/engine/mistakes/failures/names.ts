// Functions, variables and modules that are not defined.

import { didYouMean } from "../../print";
import { type Module, currentWorld, findModule, keyOf, libraryLoaders, nameInKey } from "../../runtime";
import { type Span, asCall, asRemoteCall, asVariable } from "../../syntax";
import { type Atom, type Term, alias, aliasName, isAlias } from "../../term";
import { type Advice, type Rule, firstAdvice } from "../habit";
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

/** A call of a function that its module lacks. */
interface Missing extends Failed {
  readonly module: Module;
  readonly owner: string;
  readonly name: string;
  readonly args: readonly Term[];
  /** Those in which the module does have the name. */
  readonly arities: readonly number[];
}

const escaped = (name: string): string => name.replace(/\W/g, "\\$&");

const privateFunction: Rule<Missing> = ({ cells, owner, name, arities }) => {
  const head = new RegExp(`^defp\\s+${escaped(name)}(?![\\w?!])`);
  const isPrivate = cells.some(({ spans, source }) => {
    const textOf = ({ from, to }: Span): string => source.slice(from, to);
    const definitions = pathsTo(spans.root, (node) => isCallOf(node, /^defp$/) && head.test(textOf(node)));
    return definitions
      .flat()
      .some((outer) => isCallOf(outer, /^defmodule$/) && textOf(outer.children[0]) === owner);
  });
  if (!isPrivate || arities.length > 0) return undefined;
  return {
    hint: `\`${name}\` is defined with \`defp\`, so only \`${owner}\` itself can call it, and without the module's name. \`def\` makes it public.`,
  };
};

const passedWithoutCapture: Rule<Missing> = ({
  source,
  node,
  around: [outer],
  owner,
  name,
  args,
  arities,
}) => {
  const isBare = args.length === 0 && source[node.to - 1] !== ")";
  const isArgument = outer && asRemoteCall(outer.term) && outer.children.includes(node);
  if (!isBare || !isArgument || arities.length === 0) return undefined;
  const capture = `&${owner}.${name}/${Math.min(...arities)}`;
  return { hint: `Without \`&\`, this calls the function at once. To pass it, write \`${capture}\`.` };
};

const nothingToUse: Rule<Missing> = ({ owner, name, args }) => {
  if (name !== "__using__" || args.length !== 1) return undefined;
  return {
    hint: `\`use ${owner}\` calls the macro \`__using__/1\` of \`${owner}\`, which has none. \`import ${owner}\` brings in its functions.`,
  };
};

const defaultAsMatch: Rule<Missing> = ({ cells, name, args, arities }) => {
  const withDefault = new RegExp(
    `\\bdef ${escaped(name)}\\((?:[^()]*, *)?\\w+ *= *(?:[\\d":]|nil|true|false|\\[\\])`,
  );
  const takesMore = arities.some((arity) => arity > args.length);
  if (!takesMore || !cells.some(({ source }) => withDefault.test(source))) return undefined;
  return {
    hint: `Among parameters, \`=\` matches. A default value follows two backslashes: \`def ${name}(x \\\\ 1)\`.`,
  };
};

const elsewhereInLibrary: Rule<Missing> = (failed) => {
  const { module, owner, name, args, arities } = failed;
  if (arities.length > 0 || currentWorld().linker.userModules.has(module.name)) return undefined;
  const { children } = failed.node;
  const shown = args.map((_, index) =>
    brief(children.length === args.length ? written(failed, children[index]) : "...", "..."),
  );
  const spelling = owner !== "Kernel" && args.length > 0 && spellingOf(typeOf(args[0]), name, shown);
  if (spelling) return { hint: `In Elixir this is \`${spelling.code}\`.` };
  const candidates = ["List", "Map", "Enum"].includes(owner) ? ["Enum", "List", "Kernel"] : ["Kernel"];
  const elsewhere = exporters(
    candidates.map((other) => alias(other)),
    keyOf(name, args.length),
  );
  return elsewhere.length > 0
    ? { hint: didYouMean(elsewhere.map((key) => key.replace("Kernel.", "")))! }
    : undefined;
};

const REMOTE_RULES = [
  privateFunction,
  passedWithoutCapture,
  nothingToUse,
  defaultAsMatch,
  elsewhereInLibrary,
];

const undefinedRemote: Rule<Failed> = (failed) => {
  const { error, call } = failed;
  if (!error.startsWith("UndefinedFunctionError") || !call || !isAlias(call.module)) return undefined;
  const [owner, name, args] = [aliasName(call.module), call.name.name, call.args];
  const module = findModule(call.module);
  const known = aboutWord(failed, `${owner}.${name}`) ?? (module ? undefined : aboutWord(failed, owner));
  if (known || module?.macros.has(keyOf(name, args.length))) return known;
  const isLibrary = module && !currentWorld().linker.userModules.has(call.module);
  if (name === "new" && !isLibrary && !error.includes("Did you mean"))
    return {
      hint: `${module ? "" : `There is no module \`${owner}\`. `}Elixir has no objects, so \`new\` exists only where a module defines it. \`%${owner}{}\` makes the struct of a module that has a \`defstruct\`.`,
    };
  if (!module) return undefined;
  const arities = [...module.functions.values()].flatMap((other) => (other.name === name ? other.arity : []));
  return firstAdvice(REMOTE_RULES, { ...failed, module, owner, name, args, arities });
};

export const NAMES: readonly Rule<Failed>[] = [undefinedFunction, undefinedVariable, undefinedRemote];

// What goes wrong between a macro and its caller, and between a `def` and the code around it.

import { show } from "../../print";
import { currentWorld, findModule, keyOf, nameInKey } from "../../runtime";
import { type SyntaxNode, asCall, asRemoteCall, asVariable } from "../../syntax";
import type { Term } from "../../term";
import type { Rule } from "../habit";
import { endOfLine, inserting, replacing } from "../text";
import { DEFINITION, type Failed, isCallOf, localName, pathsTo, written } from "./failed";

const isModule = (node: SyntaxNode): boolean => isCallOf(node, /^defmodule$/);
const isQuote = (node: SyntaxNode): boolean => isCallOf(node, /^quote$/);
const isDefinition = (node: SyntaxNode): boolean => isCallOf(node, DEFINITION);

const missingRequire: Rule<Failed> = (failed) => {
  const { error, call, around, source, code, cells } = failed;
  const inGuard = /^CompileError: you must require the module (\S+) before invoking macro (\S+)/.exec(error);
  const isMacro =
    error.startsWith("UndefinedFunctionError") &&
    call &&
    findModule(call.module)?.macros.has(keyOf(call.name.name, call.args.length));
  if (!inGuard && !isMacro) return undefined;
  const owner = inGuard?.[1] ?? show(call!.module);
  const fact = `\`${inGuard?.[2] ?? `${owner}.${keyOf(call!.name.name, call!.args.length)}`}\` is a macro, which must be required before its call is compiled.`;
  const isWritten = written(failed, failed.node).startsWith(`${owner}.`);
  if (!isWritten && /^(?:apply\b|[a-z_]\w*\.|&)/.test(written(failed, failed.node)))
    return {
      hint: `${fact} So it cannot be called through a variable or \`apply\`. Write \`require ${owner}\`, and call it by the module's name.`,
    };
  const module = around.find(isModule);
  if (module) {
    const name = written(failed, module.children[0]);
    if (name === owner)
      return {
        hint: `${fact} Inside \`${owner}\` itself, call it without the module's name, below its \`defmacro\`.`,
      };
    const isDefinedBelow = source.includes(`defmodule ${owner} `, module.to);
    const start = endOfLine(source, module.from);
    const margin = /^\n+( *)/.exec(code.slice(start))?.[1];
    const fits =
      isWritten && !isDefinedBelow && margin !== undefined && / do *$/.test(code.slice(module.from, start));
    return {
      hint: `${fact} Write \`require ${owner}\` inside \`${name}\`, above the call, and run the definition of \`${name}\` again.${isDefinedBelow ? ` \`${owner}\` must be defined first, so move it up.` : ""}`,
      fix: fits ? [inserting(start, `\n${margin}require ${owner}`)] : undefined,
    };
  }
  if (source.includes(`defmodule ${owner} `))
    return {
      hint: `${fact} A cell is compiled as a whole, so move the call to a later cell than \`defmodule ${owner}\`, with \`require ${owner}\` above it.`,
    };
  return {
    hint: `${fact} Write \`require ${owner}\` above the call.`,
    fix: isWritten && !cells[0].continuation ? [inserting(0, `require ${owner}\n`)] : undefined,
  };
};

const isTree = (term: Term): boolean => (asCall(term) ?? asVariable(term)) !== undefined;

/** Whether the failing code works on a macro's parameter, for which the call has more than a literal. */
function usesTreeParameter({ node, around, cells }: Failed, macro: string): boolean {
  const head = around.find((outer) => isCallOf(outer, /^defmacrop?$/))?.children[0];
  const calls = pathsTo(
    cells[0].spans.root,
    (other) => other !== head && (asRemoteCall(other.term)?.name.name ?? localName(other)) === macro,
  );
  const isGiven = (name: string): boolean => {
    const index = head?.children.findIndex((parameter) => localName(parameter) === name) ?? -1;
    return calls.some(([{ children }]) => index in children && isTree(children[index].term));
  };
  return node.children.some((operand) => asVariable(operand.term) && isGiven(localName(operand)));
}

const treeForValue: Rule<Failed> = (failed) => {
  const { error, sites, call } = failed;
  const macro = sites.find(
    (site) => site.macro && currentWorld().linker.userModules.has(site.macro.module),
  )?.macro;
  const hasTree =
    macro && (/\[line: \d/.test(error) || call?.args.some(isTree) || usesTreeParameter(failed, macro.name));
  if (
    !macro ||
    !hasTree ||
    !/^(?:Arithmetic|FunctionClause|Argument|BadMap|BadFunction|BadBoolean|Protocol\.Undefined)Error/.test(
      error,
    )
  )
    return undefined;
  return {
    hint: `A macro gets the tree (AST) of each argument, not its value, which does not exist yet. Let \`${macro.name}\` return code that does the work, as in \`quote do: unquote(x) * 2\`, or make it a function with \`def\`.`,
  };
};

/** The places in `root` where a pattern binds `name`, each with the nodes around it. */
const bindingsOf = (root: SyntaxNode, name: string): SyntaxNode[][] =>
  pathsTo(root, (node) => asVariable(node.term)?.name.name === name).filter((path) =>
    path.some(
      (outer, index) =>
        index > 0 &&
        outer.children[0] === path[index - 1] &&
        (isCallOf(outer, /^(?:=|<-|->)$/) || (isDefinition(outer) && index > 1)),
    ),
  );

const toAttribute = (name: string): string =>
  `A \`def\` sees no variable from outside it. Pass \`${name}\` as an argument, or keep it in an attribute: write \`@${name} ${name}\` above the \`def\`, and \`@${name}\` inside it.`;

/** A statement that was meant for the body of the definition before it. */
const outsideBody: Rule<Failed> = ({ error, node, around, lines, code }) => {
  const block = around.find((outer) => localName(outer) === "__block__");
  if (!/^CompileError: undefined variable/.test(error) || !block) return undefined;
  const definition = block.children.findLast(
    (statement) => statement.to <= node.from && isDefinition(statement),
  );
  if (
    !definition ||
    definition.children.at(-1)?.form === "do-block" ||
    bindingsOf(definition, localName(node)).length === 0
  )
    return undefined;
  const [first, own] = [definition, node].map((part) => lines.findLast(({ from }) => from <= part.from)!);
  if (own !== first && own.indent <= first.indent) return undefined;
  return {
    hint: /\bdo:/.test(code.slice(definition.from, definition.to))
      ? `\`do:\` takes one expression, so this is no longer part of the \`${localName(definition)}\` on line ${first.number}. Write a do-block: \`do ... end\`.`
      : `The \`${localName(definition)}\` on line ${first.number} has no \`do\`. Its body stands between \`do\` and \`end\`, and indentation alone makes none.`,
  };
};

const outsideDef: Rule<Failed> = ({ error, node, around, variables }) => {
  const name = /^CompileError: undefined variable "(.+)"$/m.exec(error)?.[1];
  const definition = around.find(isDefinition);
  if (!name || !definition || localName(node) !== name || /hygiene|add parentheses/.test(error))
    return undefined;
  if (localName(around[0]) === "unquote" && !around.some(isQuote) && bindingsOf(definition, name).length > 0)
    return {
      hint: `\`unquote\` belongs inside a \`quote\`. ${localName(definition).includes("macro") ? `A macro returns code: \`quote do: unquote(${name}) + 1\`.` : `Outside one, write \`${name}\` alone.`}`,
    };
  if (bindingsOf(definition, name).some(([bound]) => bound.from < node.from)) return undefined;
  const above = bindingsOf(around.at(-1)!, name).filter(([bound]) => bound.from < definition.from);
  const reachesDef = (path: SyntaxNode[]): boolean =>
    path.every(
      (outer) =>
        around.includes(outer) ||
        !(isDefinition(outer) || isModule(outer) || outer.form === "do-block" || localName(outer) === "fn"),
    );
  if (variables.includes(name) || above.some(reachesDef)) return { hint: toAttribute(name) };
  return above.some((path) => path.some(isDefinition))
    ? {
        hint: `The \`${name}\` above belongs to another function or clause, and each has its own variables. Pass it as an argument.`,
      }
    : undefined;
};

/** The error points at the macro's call, so the variable is sought in the macro's module. */
const insideQuote: Rule<Failed> = (failed) => {
  const [, name, owner] =
    /^CompileError: undefined variable "(.+)" \(context (\S+)\)/.exec(failed.error) ?? [];
  for (const { source, spans } of name ? failed.cells : []) {
    const isOwner = (node: SyntaxNode): boolean =>
      isModule(node) && source.slice(node.children[0].from, node.children[0].to) === owner;
    const module = pathsTo(spans.root, isOwner).at(-1)?.[0];
    if (!module) continue;
    const bindings = bindingsOf(module, name);
    const uses = pathsTo(module, (node) => asVariable(node.term)?.name.name === name).filter(
      (path) =>
        path.some(isQuote) &&
        !path.some((outer) => isCallOf(outer, /^(?:unquote\w*|var!|@)$/)) &&
        !bindings.some(([bound]) => bound === path[0]),
    );
    for (const path of uses) {
      const quote = path.find(isQuote)!;
      const definition = path.slice(0, path.indexOf(quote)).find(isDefinition);
      const inQuote = bindings.filter((other) => other.includes(quote) && other[0].from < path[0].from);
      if (definition && inQuote.length > 0 && inQuote.every((other) => !other.includes(definition)))
        return { hint: toAttribute(name) };
      if (inQuote.length > 0) continue;
      const macro = path.slice(path.indexOf(quote)).find(isDefinition);
      if (bindings.some((other) => macro && other.includes(macro) && !other.some(isQuote)))
        return {
          hint: `Inside \`quote\`, \`${name}\` is only a name in the new code. Write \`unquote(${name})\` to put in what the macro's own \`${name}\` holds.`,
          fix:
            uses.length === 1 && source === failed.source
              ? [replacing(path[0], `unquote(${name})`)]
              : undefined,
        };
    }
    return undefined;
  }
  return undefined;
};

const notImported: Rule<Failed> = ({ error }) => {
  const key = /^CompileError: undefined function (\S+)/.exec(error)?.[1];
  const owner = key && [...currentWorld().linker.userModules.values()].find(({ macros }) => macros.has(key));
  if (!owner || /\n(?!Did you mean)/.test(error)) return undefined;
  const name = show(owner.name);
  return {
    hint: `\`${name}\` has such a macro. Write \`import ${name}\` above the call, or \`require ${name}\` and call it as \`${name}.${nameInKey(key)}\`.`,
  };
};

export const MACROS: readonly Rule<Failed>[] = [
  missingRequire,
  notImported,
  treeForValue,
  outsideBody,
  outsideDef,
  insideQuote,
];

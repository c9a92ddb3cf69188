// What a learner reads when a cell fails: Elixir's message, then hints of ours.

import { atomLiteral, didYouMean, inspect, remoteName, show, similar } from "../../print";
import {
  type Raised,
  type Task,
  currentWorld,
  exceptionOf,
  findModule,
  keyOf,
  libraryLoaders,
  libraryModules,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  NIL,
  type Term,
  TermMap,
  alias,
  atom,
  field,
  isAlias,
  keywordEntries,
  structName,
  textOf,
} from "../../term";
import { numberedArguments } from "./built-in";
import { exceptionMessage, formatExit } from "./format";
import { interpolated } from "./text";

function similarModules(name: Atom): string[] {
  const known = [
    ...currentWorld().linker.userModules.keys(),
    ...libraryModules.keys(),
    ...libraryLoaders.keys(),
  ];
  const names = new Set(
    known
      .filter((other) => other !== name && isAlias(other) === isAlias(name))
      .map((other) => atomLiteral(other.name)),
  );
  const wanted = atomLiteral(name.name);
  const inFull = [...names].filter(
    (other) => other.endsWith(`.${wanted}`) && findModule(alias(other))?.doc !== "",
  );
  return [...inFull.slice(0, 3), ...similar(wanted, names, String)];
}

function undefinedFunctionHint(exception: TermMap): string | undefined {
  const [owner, name, arity] = ["module", "function", "arity"].map((key) => field(exception, key));
  if (!(owner instanceof Atom && name instanceof Atom) || typeof arity !== "number") return undefined;
  if (owner === NIL) return "The value before the dot is nil, where a module or a map was expected.";
  const module = findModule(owner);
  if (!module) return didYouMean(similarModules(owner));
  const moduleName = atomLiteral(owner.name);
  if (module.macros.has(keyOf(name.name, arity)))
    return `This is a macro, which must be known before the call is compiled. Run this first: require ${moduleName}`;
  const exported = [...module.functions.values(), ...module.macros.values()].filter(({ doc }) => doc !== "");
  exported.sort((left, right) => left.arity - right.arity);
  const near = similar(name.name, exported, (definition) => definition.name);
  return didYouMean(
    near.map((definition) => `${moduleName}.${remoteName(definition.name)}/${definition.arity}`),
  );
}

const keyName = (key: Term): string =>
  key instanceof Atom ? key.name : typeof key === "string" ? textOf(key) : "";

function missingKeyHint(exception: TermMap): string | undefined {
  const [key, term] = [field(exception, "key") ?? NIL, field(exception, "term") ?? NIL];
  const keys = term instanceof TermMap ? term.keys() : keywordEntries(term)?.map(([name]) => name);
  if (!keys || keyName(key) === "") return undefined;
  return didYouMean(similar(keyName(key), new Set(keys), keyName).map((other) => show(other)));
}

function* hintFor(kind: string, exception: TermMap, { details }: Raised): Task<string | undefined> {
  if (kind === "UndefinedFunctionError") return undefinedFunctionHint(exception);
  if (kind === "KeyError") return missingKeyHint(exception);
  if (kind === "FunctionClauseError" && details.args?.length)
    return `No clause accepts ${details.args.length === 1 ? "this argument" : "these arguments"}:\n\n${yield* numberedArguments(details.args)}`;
  return undefined;
}

/** Their place is reported apart from their message. */
const LOCATED = new Set(["CompileError", "SyntaxError", "TokenMissingError", "MismatchedDelimiterError"]);

interface Description {
  /** The exception's module, `throw` or `exit`. */
  readonly kind: string;
  readonly message: string;
  /** For a syntax error in text that the program itself parsed: where in that text. */
  readonly parsedAt?: { readonly line?: number; readonly column?: number };
}

function parsedAt(exception: TermMap): Description["parsedAt"] {
  const prefix = exception.has(atom("closing_delimiter")) ? "end_" : "";
  const [line, column] = ["line", "column"].map((key) =>
    is.index.accept(field(exception, prefix + key) ?? NIL),
  );
  return exception.has(atom("column")) ? { line, column } : undefined;
}

export function* describeFailure(error: Raised): Task<Description> {
  if (error.kind === "throw") return { kind: "throw", message: yield* inspect(error.reason) };
  if (error.kind === "exit") return { kind: "exit", message: yield* formatExit(error.reason) };
  const exception = exceptionOf(error);
  const kind = show(structName(exception)!);
  const [first] = error.details.diagnostics ?? [];
  if (first) return { kind, message: first.message };
  if (LOCATED.has(kind))
    return {
      kind,
      message: yield* interpolated(field(exception, "description") ?? NIL),
      parsedAt: parsedAt(exception),
    };
  const message = yield* exceptionMessage(exception);
  const hint = yield* hintFor(kind, exception, error);
  return { kind, message: hint === undefined ? message : `${message.trimEnd()}\n\n${hint}` };
}

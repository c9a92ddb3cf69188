// What a learner reads when a cell fails: Elixir's message, then hints of ours.

import { atomLiteral, didYouMean, inspect, show } from "../../print";
import { type Raised, type Task, exceptionOf, findModule } from "../../runtime";
import * as is from "../../runtime/checks";
import { SYNTAX_ERRORS } from "../../syntax";
import { Atom, NIL, type TermMap, atom, field, structName } from "../../term";
import { numberedArguments } from "./built-in";
import { exceptionMessage, formatExit } from "./format";
import { macroHint, similarFunctions, similarKeys, similarModules } from "./suggestions";
import { interpolated } from "./text";
import { type TriedClauses, triedClauses } from "./tried-clauses";

function undefinedFunctionHint(exception: TermMap): string | undefined {
  const owner = field(exception, "module");
  if (!(owner instanceof Atom && typeof field(exception, "arity") === "number")) return undefined;
  if (owner === NIL) return "The value before the dot is nil, where a module or a map was expected.";
  if (!findModule(owner)) return didYouMean(similarModules(owner));
  return (
    macroHint(exception) ??
    didYouMean(similarFunctions(exception).map((name) => `${atomLiteral(owner.name)}.${name}`))
  );
}

function* hintFor(kind: string, exception: TermMap, { details }: Raised): Task<string | undefined> {
  if (kind === "UndefinedFunctionError") return undefinedFunctionHint(exception);
  if (kind === "KeyError") return didYouMean(similarKeys(exception));
  if (kind === "BadMapError" && details.former)
    return "The dot reads a field of a map or struct, and this is neither.";
  const args =
    kind === "FunctionClauseError" && field(exception, "args") === NIL ? details.call?.args : undefined;
  if (args?.length)
    return `No clause accepts ${args.length === 1 ? "this argument" : "these arguments"}:\n\n${yield* numberedArguments(args)}`;
  return undefined;
}

/** Their place is reported apart from their message. */
const LOCATED = new Set(["CompileError", ...SYNTAX_ERRORS]);

interface Description {
  /** The exception's module, `throw` or `exit`. */
  readonly kind: string;
  readonly message: string;
  readonly tried?: TriedClauses;
  readonly variant?: string;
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
  const isLocated = LOCATED.has(kind);
  const message = yield* isLocated
    ? interpolated(field(exception, "description") ?? NIL)
    : exceptionMessage(exception);
  const hint = error.details.hint ?? (yield* hintFor(kind, exception, error));
  return {
    kind,
    message: hint === undefined ? message : `${message.trimEnd()}\n\n${hint}`,
    tried: yield* triedClauses(error),
    ...(kind === "Kino.InterruptError" && {
      variant: yield* interpolated(field(exception, "variant") ?? NIL),
    }),
    parsedAt: isLocated ? parsedAt(exception) : undefined,
  };
}

// The exceptions that Kernel and the runtime raise.

import { counted, inspect, show } from "../../print";
import {
  ERLANG_REASONS,
  type Task,
  callRemote,
  exception,
  findModule,
  functionClause,
  raised,
  typeOf,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  Cons,
  EMPTY,
  Fun,
  NIL,
  TRUE,
  type Term,
  TermMap,
  atom,
  binary,
  field,
  isAlias,
  keyword,
  keywordGet,
  listItems,
  structName,
  textOf,
} from "../../term";
import { definspect } from "../inspect/definspect";
import { defexception } from "./defexception";
import { delimiterMessage, pointMessage } from "./snippet";
import { formatLocation, formatMfa, formatStacktrace, inspectAll } from "./stacktrace";
import { indent, interpolated } from "./text";

const unset = (names: string): Record<string, Term> =>
  Object.fromEntries(names.split(" ").map((name) => [name, NIL]));
const PRETTY = keyword({ pretty: TRUE });

/** The end of a message: a term on lines of its own. */
function* below(term: Term): Task<string> {
  return `:\n\n${indent(yield* inspect(term, PRETTY))}\n`;
}

for (const [name, message] of Object.entries({
  ArgumentError: "argument error",
  ArithmeticError: "bad argument in arithmetic expression",
  RuntimeError: "runtime error",
  SystemLimitError: "a system limit has been reached",
  "Enum.EmptyError": "empty error",
  "Playground.NotAvailableError": "this is not available in the playground",
  "Playground.LimitError": "a limit of the playground has been reached",
  "Playground.InternalError": "the playground failed",
}))
  defexception(name, { message: binary(message) });

for (const [name, lead] of Object.entries({
  BadMapError: "expected a map, got",
  MatchError: "no match of right hand side value",
  CaseClauseError: "no case clause matching",
  WithClauseError: "no with clause matching",
  TryClauseError: "no try clause matching",
}))
  defexception(name, unset("term"), function* (get) {
    return lead + (yield* below(get("term")));
  });

defexception("CondClauseError", {}, () => "no cond clause evaluated to a truthy value");

defexception("BadFunctionError", unset("term"), function* (get) {
  const shown = yield* inspect(get("term"));
  return get("term") instanceof Fun
    ? `function ${shown} is invalid, likely because it points to an old version of the code`
    : `expected a function, got: ${shown}`;
});

// Elixir no longer has this one, which older notebooks may name.
defexception("BadStructError", unset("struct term"), function* (get) {
  return `expected a struct named ${yield* inspect(get("struct"))}, got: ${yield* inspect(get("term"))}`;
});

defexception("BadBooleanError", unset("term operator"), function* (get) {
  const operator = yield* interpolated(get("operator"));
  return `expected a boolean on left-side of "${operator}", got${yield* below(get("term"))}`;
});

defexception("BadArityError", unset("function args"), function* (get, exception) {
  const [fun, args] = [get("function"), listItems(get("args"))];
  if (!(fun instanceof Fun) || !args) throw functionClause("BadArityError", "message", [exception]);
  const listed = `${counted(args.length, "argument")} (${(yield* inspectAll(args)).join(", ")})`;
  return `${show(fun)} with arity ${fun.arity} called with ${args.length === 0 ? "no arguments" : listed}`;
});

defexception("KeyError", unset("key term message"), function* (get) {
  if (get("message") !== NIL) return yield* interpolated(get("message"));
  const missing = `key ${yield* inspect(get("key"))} not found`;
  if (get("term") === NIL) return missing;
  return `${missing} in${yield* below(get("term"))}`;
});

defexception("Enum.OutOfBoundsError", unset("enumerable index message"), function* (get) {
  if (get("message") !== NIL) return yield* interpolated(get("message"));
  const [index, enumerable] = [get("index"), get("enumerable")];
  const position = index === NIL ? "" : ` at position ${yield* interpolated(index)}`;
  const within = enumerable === NIL ? "" : ` when traversing enumerable ${yield* inspect(enumerable)}`;
  return `out of bounds error${position}${within}`;
});

defexception(
  "MissingApplicationsError",
  { apps: EMPTY, description: binary("missing applications found") },
  function* (get) {
    const apps = (yield* inspectAll(listItems(get("apps")) ?? [])).join("\n");
    return `${yield* interpolated(get("description"))}\n\nIt needs these dependencies:\n\n${indent(apps, 2)}`;
  },
);

defexception("ErlangError", unset("original reason"), function* (get) {
  return `Erlang error: ${yield* inspect(get("original"))}${yield* interpolated(get("reason"))}`;
});

/** The arguments of a call, numbered, each under its number. */
export function* numberedArguments(args: readonly Term[]): Task<string> {
  const parts: string[] = [];
  for (const [index, arg] of args.entries())
    parts.push(indent(`# ${index + 1}\n${yield* inspect(arg, PRETTY)}`));
  return parts.join("\n\n");
}

defexception("FunctionClauseError", unset("module function arity kind args clauses"), function* (get) {
  if (get("function") === NIL) return "no function clause matches";
  const callee = yield* formatMfa(get("module"), get("function"), get("arity"));
  const args = listItems(get("args"));
  const given = args
    ? `\n\nThe following arguments were given to ${callee}:\n\n${yield* numberedArguments(args)}\n`
    : "";
  return `no function clause matching in ${callee}${given}`;
});

defexception("UndefinedFunctionError", unset("module function arity reason message"), function* (get) {
  if (get("message") !== NIL) return yield* interpolated(get("message"));
  const [module, name, arity] = [get("module"), get("function"), get("arity")];
  if (name === NIL || arity === NIL) return "undefined function";
  const headline = `function ${yield* formatMfa(module, name, arity)} is undefined`;
  const reason = yield* interpolated(get("reason"));
  if (!(module instanceof Atom) || (module === NIL && reason === "")) return headline;
  if (reason === "function not exported" || (reason === "" && findModule(module)))
    return `${headline} or private`;
  const isMissing = reason === "" || reason === "module could not be loaded";
  const hint = isAlias(module)
    ? ". Check how the module's name is spelled, and that its definition or alias has run"
    : "";
  return `${headline} (${isMissing ? `module ${show(module)} is not available` : reason})${hint}`;
});

defexception(
  "Protocol.UndefinedError",
  { ...unset("protocol value"), description: binary("") },
  function* (get) {
    const [value, description] = [get("value"), yield* interpolated(get("description"))];
    const type = `${show(typeOf(value))}${structName(value) ? " (a struct)" : ""}${description && `, ${description}`}`;
    return `protocol ${show(get("protocol"))} not implemented for ${type}\n\nGot value${yield* below(value)}`;
  },
);

const conversion = defexception("UnicodeConversionError", unset("encoded message"));

function requiredField(fields: Term, key: string): Term {
  const value = keywordGet(fields, key);
  if (value === undefined) throw raised("KeyError", { key: atom(key), term: fields });
  return value;
}

conversion.def("exception(fields)", [is.list], "", (fields) => {
  const [encoded, kind] = [requiredField(fields, "encoded"), requiredField(fields, "kind")];
  let rest = requiredField(fields, "rest");
  while (rest instanceof Cons) rest = rest.head;
  const detail = typeof rest === "string" ? `encoding starting at ${show(rest)}` : `code point ${show(rest)}`;
  const message = binary(`${kind instanceof Atom ? kind.name : show(kind)} ${detail}`);
  return exception("UnicodeConversionError", { encoded, message });
});

for (const [name, description] of [
  ["CompileError", binary("compile error")],
  ["Kernel.TypespecError", NIL],
] as const)
  defexception(name, { ...unset("file line"), description }, function* (get) {
    return (
      (yield* formatLocation(get("file"), get("line"), NIL, " ")) + (yield* interpolated(get("description")))
    );
  });

defexception(
  "SyntaxError",
  { ...unset("file line column snippet"), description: binary("syntax error") },
  (get) => pointMessage("invalid syntax found on", get, 3),
);

defexception(
  "TokenMissingError",
  {
    ...unset("file line column end_line end_column snippet opening_delimiter expected_delimiter"),
    description: binary("expression is incomplete"),
  },
  (get) => delimiterMessage("token missing on", get, "missing"),
);

defexception(
  "MismatchedDelimiterError",
  {
    ...unset(
      "file line column end_line end_column opening_delimiter closing_delimiter expected_delimiter snippet",
    ),
    description: binary("mismatched delimiter error"),
  },
  (get) => delimiterMessage("mismatched delimiter found on", get, "mismatched"),
);

function inspectFailure(failure: Term): string {
  const part = (key: string): string => textOf(is.binary.accept(field(failure, key) ?? NIL) ?? binary(""));
  const cause = indent(`"""\n${part("exception_message").replace(/\n+$/, "")}\n"""`);
  const module = show(field(failure, "exception_module") ?? NIL);
  return `got ${module} with message:\n\n${cause}\n\nwhile inspecting:\n\n${indent(part("inspected_struct"))}\n`;
}

const inspectError = defexception(
  "Inspect.Error",
  unset("exception_module exception_message stacktrace inspected_struct"),
  (_, failure) => inspectFailure(failure),
);

inspectError.def("exception(fields)", [is.list], "", function* (fields) {
  const cause = requiredField(fields, "exception");
  return exception("Inspect.Error", {
    exception_module: structName(cause) ?? NIL,
    exception_message: yield callRemote("Exception", "message", cause),
    stacktrace: requiredField(fields, "stacktrace"),
    inspected_struct: requiredField(fields, "inspected_struct"),
  });
});

definspect("Inspect.Error", function* (failure, { runsCode }) {
  const entries = (runsCode && listItems(field(failure, "stacktrace")!)) || [];
  const trace = entries.length > 0 ? `\n  Stacktrace:\n\n${yield* formatStacktrace(entries)}\n` : "";
  return binary(`#Inspect.Error<\n${indent(inspectFailure(failure), 2)}${trace}>`);
});

ERLANG_REASONS.set("badarg/1", [
  "ArgumentError",
  ([value]) => ({ message: binary(`argument error: ${show(value)}`) }),
]);

ERLANG_REASONS.set("badkey/2", [
  "KeyError",
  ([key, term]) => {
    if (term instanceof TermMap) return { key, term, message: NIL };
    const hint = "The dot reads a field of a map or struct, and this is neither.";
    const message = `key ${show(key)} not found in: ${show(term, { width: 80 })}\n\n${hint}`;
    return { key, term, message: binary(message) };
  },
]);

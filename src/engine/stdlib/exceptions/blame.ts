// `Exception.blame/3` for the library's exceptions: what the stack trace and the modules add to the message.

import { type Task, topEntry } from "../../runtime";
import {
  Atom,
  type Cons,
  NIL,
  type Term,
  type TermMap,
  aliasName,
  atom,
  binary,
  field,
  isList,
  listItems,
  structName,
  tuple,
  list,
} from "../../term";
import { exceptionMessage } from "./format";
import { inspectAll } from "./stacktrace";
import { macroHint, similarFunctions, similarKeys } from "./suggestions";

const bulleted = (names: readonly string[]): string =>
  `Did you mean:\n\n${names.map((name) => `    * ${name}\n`).join("")}`;

/** An arithmetic function of `:erlang` as Elixir code would call it. */
function* operation(name: string, args: readonly Term[]): Task<string> {
  const operands = yield* inspectAll(args);
  if (/^\W$/.test(name) && operands.length === 2) return operands.join(` ${name} `);
  return `${name.startsWith("b") ? "Bitwise." : ""}${name}(${operands.join(", ")})`;
}

function* addition(exception: TermMap, [module, name, args]: readonly Term[]): Task<string | undefined> {
  switch (aliasName(structName(exception)!)) {
    case "ArithmeticError": {
      const operands = module === atom("erlang") ? listItems(args) : undefined;
      return operands && name instanceof Atom ? `: ${yield* operation(name.name, operands)}` : undefined;
    }
    case "KeyError": {
      const keys = field(exception, "message") === NIL ? similarKeys(exception) : [];
      return keys.length > 0 ? `\n${bulleted(keys)}` : undefined;
    }
    case "UndefinedFunctionError": {
      const names = similarFunctions(exception);
      const hint = macroHint(exception) ?? (names.length > 0 && bulleted(names));
      return hint ? `. ${hint}` : "";
    }
    default:
      return undefined;
  }
}

/** Gives `{exception, stacktrace}`. */
export function* blame(exception: TermMap, stacktrace: Term): Task {
  const top = topEntry(stacktrace);
  const [module, name, args = NIL, location] = top;
  if (exception.has(atom("clauses")) && isList(args) && name === field(exception, "function")) {
    const entry = tuple(module, name, field(exception, "arity")!, location);
    return tuple(exception.put(atom("args"), args), list([entry], (stacktrace as Cons).tail));
  }
  const added = yield* addition(exception, top);
  if (added === undefined) return tuple(exception, stacktrace);
  return tuple(
    exception.put(atom("message"), binary((yield* exceptionMessage(exception)) + added)),
    stacktrace,
  );
}

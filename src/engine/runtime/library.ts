// The one way to declare the library's modules, functions and macros.

import { type Code, type Handle, type Term, atom, isAlias } from "../term";
import type { Check } from "./checks";
import { badArgument, functionClause } from "./errors";
import { libraryModules, moduleAtom } from "./library-table";
import { type Answer, settle } from "./machine";
import { type Definition, Module } from "./module";
import type { Raised } from "./raised";
import { addReflection, addStruct } from "./reflection";

export type Accepted<Checks> = {
  -readonly [Index in keyof Checks]: Checks[Index] extends Check<infer Value> ? Value : never;
};

/**
 * `signature` is what `h` shows, such as `"at(enumerable, index, default \\\\ nil)"`, with operators in
 * prefix form, `"+(left, right)"`. `doc` is one line; an empty one hides the function. A body that calls
 * Elixir code is a generator (see `Task`), or returns that call's result as it is.
 */
type Declare = <const Checks extends readonly Check<unknown>[]>(
  signature: string,
  checks: Checks,
  doc: string,
  body: (...args: Accepted<Checks>) => Answer,
) => void;

export interface Library {
  readonly module: Module;
  /** A refused argument raises `FunctionClauseError`. */
  readonly def: Declare;
  /** A function that is built into the BEAM: a refused argument raises `ArgumentError`. */
  readonly defbif: Declare;
  /** Fields with their defaults, in order. */
  readonly defstruct: (fields: Readonly<Record<string, Term>>, enforced?: readonly string[]) => void;
}

/** Opens a library module for declarations; several files may add to one. See `moduleAtom` for `name`. */
export function library(name: string, doc?: string): Library {
  const module = libraryModules.get(moduleAtom(name)) ?? createModule(name);
  module.doc ??= doc;

  const declarer =
    (refuse: (name: string, args: Term[], position: number, check: Check<unknown>) => Raised): Declare =>
    (signature, checks, doc, body) => {
      const name = nameIn(signature);
      const code = checked(checks, body as Body, (args, index) =>
        refuse(name, args, index + 1, checks[index]),
      );
      for (const variant of arities(checks, code)) module.addFunction({ name, signature, doc, ...variant });
    };

  return {
    module,
    def: declarer((name, args) => functionClause(module.name, name, args)),
    defbif: declarer((_name, _args, position, check) => badArgument(position, check.problem)),
    defstruct: (fields, enforced = []) =>
      addStruct(
        module,
        Object.entries(fields).map(([key, value]) => [atom(key), value]),
        enforced.map(atom),
      ),
  };
}

/** Declares a macro, whose body gets what the caller's handle carries and then its quoted arguments. */
export function declareMacro<Caller>(
  module: Module,
  signature: string,
  checks: readonly Check<unknown>[],
  doc: string,
  body: (caller: Caller, ...args: never[]) => Answer,
): void {
  const name = nameIn(signature);
  const callerCheck: Check<Caller> = { accept: (handle) => (handle as Handle<Caller>).payload, problem: "" };
  const all = [callerCheck, ...checks];
  const code = checked(all, body as Body, (args) => functionClause(module.name, name, args.slice(1)));
  for (const variant of arities(all, code))
    module.addMacro({ name, signature, doc, code: variant.code, arity: variant.arity - 1 });
}

function createModule(name: string): Module {
  const module = new Module(moduleAtom(name));
  if (isAlias(module.name)) addReflection(module);
  libraryModules.set(module.name, module);
  return module;
}

const nameIn = (signature: string): string => signature.slice(0, signature.indexOf("(", 1));

type Body = (...args: unknown[]) => Answer;

function checked(
  checks: readonly Check<unknown>[],
  body: Body,
  refuse: (args: Term[], index: number) => Raised,
): Code {
  const general: Code = (...args) =>
    settle(
      body(
        ...checks.map((check, index) => {
          const value = check.accept(args[index]);
          if (value === undefined) throw refuse(args, index);
          return value;
        }),
      ),
    );
  // The usual arities get code that allocates nothing, and leave refusals to the general code.
  const [first, second, third, fourth] = checks.map((check) => check.accept);
  switch (checks.length) {
    case 1:
      return (a) => {
        const x = first(a);
        return x === undefined ? general(a) : settle(body(x));
      };
    case 2:
      return (a, b) => {
        const x = first(a);
        const y = x === undefined ? x : second(b);
        return y === undefined ? general(a, b) : settle(body(x, y));
      };
    case 3:
      return (a, b, c) => {
        const x = first(a);
        const y = x === undefined ? x : second(b);
        const z = y === undefined ? y : third(c);
        return z === undefined ? general(a, b, c) : settle(body(x, y, z));
      };
    case 4:
      return (a, b, c, d) => {
        const x = first(a);
        const y = x === undefined ? x : second(b);
        const z = y === undefined ? y : third(c);
        const w = z === undefined ? z : fourth(d);
        return w === undefined ? general(a, b, c, d) : settle(body(x, y, z, w));
      };
    default:
      return general;
  }
}

/** As in Elixir, the leftmost optional arguments are the first to be given. */
function arities(checks: readonly Check<unknown>[], code: Code): Pick<Definition, "arity" | "code">[] {
  const variants = [{ arity: checks.length, code }];
  for (let position = checks.length - 1; position >= 0; position--) {
    const { fallback } = checks[position];
    if (fallback === undefined) continue;
    const { arity, code: fuller } = variants.at(-1)!;
    variants.push({ arity: arity - 1, code: withDefault(fuller, arity, position, fallback) });
  }
  return variants;
}

function withDefault(code: Code, arity: number, position: number, fallback: Term): Code {
  if (arity === 2 && position === 1) return (a) => code(a, fallback);
  if (arity === 3 && position === 2) return (a, b) => code(a, b, fallback);
  if (arity === 4 && position === 3) return (a, b, c) => code(a, b, c, fallback);
  return (...args) => code(...args.toSpliced(position, 0, fallback));
}

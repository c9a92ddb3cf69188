import { type Expr, literal, variable } from "../../compile";
import { type Raised, stacktraceOf } from "../../runtime";
import { type Atom, type Handle, NIL, type Term, binary } from "../../term";
import { type Env, lineIn } from "../env/env";
import { envToStruct, pathOf } from "../env/env-struct";
import type { Scope } from "../env/scope";
import { failed, requireExpression } from "./context";

/** The value of `__MODULE__`, `__DIR__` or `__ENV__`, which are known while compiling. */
export function compileTimeValue(name: string, env: Env): Term | undefined {
  if (name === "__MODULE__") return env.module ?? NIL;
  if (name === "__DIR__")
    return binary(pathOf(env).includes("/") ? pathOf(env).replace(/\/[^/]*$/, "") || "/" : ".");
  return name === "__ENV__" ? envToStruct(env) : undefined;
}

/** The special forms that look like variables. */
export function pseudoVariable({ name }: Atom, node: Term, scope: Scope): Expr | undefined {
  if (!name.startsWith("__")) return undefined;
  const { env, specials } = scope;
  const reading = <Payload>(slot: object, read: (payload: Payload) => Term): Expr => ({
    kind: "native",
    code: (handle) => read((handle as Handle<Payload>).payload),
    args: [variable(slot)],
    neverPauses: true,
  });
  if (env.context === "match" && /^__(CALLER|STACKTRACE|ENV)__$/.test(name))
    requireExpression({ node }, scope, name);
  if (name === "__CALLER__")
    return specials.caller
      ? reading<Env>(specials.caller, envToStruct)
      : failed(env, node, "__CALLER__ is available only inside defmacro and defmacrop");
  if (name === "__STACKTRACE__") {
    if (!specials.error)
      return failed(
        env,
        node,
        "__STACKTRACE__ is available only inside catch and rescue clauses of try expressions",
      );
    specials.error.isTraced = true;
    return reading<Raised>(specials.error, stacktraceOf);
  }
  const value = compileTimeValue(name, { ...env, line: lineIn(env, node) });
  return value === undefined ? undefined : literal(value);
}

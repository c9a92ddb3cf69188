import { type Expr, compileExpression, variable } from "../compile";
import type { Task } from "../runtime";
import { Handle, PAUSED, type Term } from "../term";
import { type Binding, type Env, bindingsOf } from "./env/env";
import { Scope } from "./env/scope";
import { Intrinsic, expand } from "./expand";

/** An environment, with the values of its variables. */
export interface Snapshot {
  readonly env: Env;
  readonly values: ReadonlyMap<Binding, Term>;
}

function passOn(binding: Binding): Expr {
  binding.used = true;
  return variable(binding);
}

/** Code that evaluates to a `Handle` on the `Snapshot` of the place where it stands. */
export const SNAPSHOT: Term = new Handle(
  new Intrinsic(({ env }) => {
    const bindings = bindingsOf(env);
    const code = (...values: Term[]): Term =>
      new Handle<Snapshot>({
        env,
        values: new Map(bindings.map((binding, index) => [binding, values[index]])),
      });
    return { kind: "native", code, args: bindings.map(passOn), neverPauses: true };
  }),
);

/** Expands, compiles and runs `ast`. The snapshot that comes back has what the code bound, aliased and imported. */
export function* evaluate(ast: Term, { env, values }: Snapshot): Task<{ value: Term; snapshot: Snapshot }> {
  const scope = new Scope({ ...env, context: undefined });
  const expr = yield* expand(ast, scope);
  const visible = bindingsOf(scope.env);
  const added = visible.filter((binding) => !values.has(binding));
  let results: Term[] = [];
  const keep: Expr = {
    kind: "native",
    code: (...all) => (results = all)[0],
    args: [expr, ...added.map(variable)],
    neverPauses: true,
  };

  // Compiling JavaScript takes native stack too, so it gets all of it.
  yield PAUSED;
  const { code, inputs } = compileExpression(keep);
  const value = yield code(...inputs.map((slot) => values.get(slot as Binding)!));
  const fresh = new Map(added.map((binding, index) => [binding, results[index + 1]]));
  const after = new Map(visible.map((binding) => [binding, fresh.get(binding) ?? values.get(binding)!]));
  return { value, snapshot: { env: scope.env, values: after } };
}

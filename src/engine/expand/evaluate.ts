import { type Expr, compileExpression } from "../compile";
import { type Place, Raised, type Task, exception } from "../runtime";
import { type ParseOptions, type Parsed, type SyntaxFailure, type SyntaxWarning, parse } from "../syntax";
import { Handle, PAUSED, type Term, binary, keywordEntries } from "../term";
import { type Binding, type Env, bindingsOf } from "./env/env";
import { Scope } from "./env/scope";
import { Intrinsic, expand } from "./expand";
import { read } from "./forms/variable";
import { tolerate, warnAt } from "./messages/diagnostics";

/** An environment, with the values of its variables. */
export interface Snapshot {
  readonly env: Env;
  readonly values: ReadonlyMap<Binding, Term>;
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
    return { kind: "native", code, args: bindings.map(read), neverPauses: true };
  }),
);

/** Expands, compiles and runs `ast`. The snapshot that comes back has what the code bound, aliased and imported. */
export function* evaluate(ast: Term, { env, values }: Snapshot): Task<{ value: Term; snapshot: Snapshot }> {
  const scope = new Scope(env);
  const expr = yield* expand(ast, scope);
  const visible = bindingsOf(scope.env);
  const added = visible.filter((binding) => !values.has(binding));
  let results: Term[] = [];
  const keep: Expr = {
    kind: "native",
    code: (...all) => (results = all)[0],
    args: [expr, ...added.map(read)],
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

interface Reporting {
  /** Leaves out Elixir's own warnings. */
  readonly quiet?: boolean;
  /** Finds a warning in a cell's text. */
  readonly placeOf?: (warning: SyntaxWarning) => Place;
}

export function reportSyntaxWarnings(
  warnings: readonly SyntaxWarning[],
  file: string,
  { quiet, placeOf }: Reporting = {},
): void {
  for (const warning of warnings) {
    const { message, line, column, isOnLine, isTolerated } = warning;
    const site = { file, line, column: isOnLine ? undefined : column, place: placeOf?.(warning) };
    if (isTolerated) tolerate(message.split("\n")[0], placeOf && site);
    else if (!quiet) warnAt(site, message);
  }
}

/** Warns as Elixir does, and raises its exception for a syntax error. */
export function parseOrRaise(source: string, file: string, options?: ParseOptions & Reporting): Parsed {
  const result = parse(source, options);
  reportSyntaxWarnings(result.warnings, file, options);
  if (result.ok) return result;
  throw syntaxError(result.error, file, source, options?.line ?? 1);
}

export function syntaxError(
  { kind, meta, headline, hint }: SyntaxFailure,
  file: string,
  source: string,
  firstLine: number,
) {
  const fields = Object.fromEntries(keywordEntries(meta)!.map(([key, value]) => [key.name, value]));
  delete fields.error_type;
  const lines = source
    .split(/\r?\n/)
    .slice(Number(fields.line) - firstLine, Number(fields.end_line ?? fields.line) - firstLine + 1);
  const details = { snippet: binary(lines.join("\n")), file: binary(file), description: binary(headline) };
  return new Raised("error", exception(kind, { ...fields, ...details }), { hint });
}

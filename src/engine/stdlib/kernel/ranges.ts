import { type Env, expandFully, warn } from "../../expand";
import { toCode } from "../../print";
import { type Task, argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { argsOf, callNode } from "../../syntax";
import { type Term, Tuple, isInteger, keyword, keywordGet, list, listItems } from "../../term";
import { RANGE } from "../collections/range";
import { defmacro, quote } from "./declare";

const rangeNode = (first: Term, last: Term, step?: Term): Term =>
  callNode("%", [RANGE, callNode("%{}", listItems(keyword({ first, last, step }))!)]);

export interface RangeParts {
  readonly first: Term;
  readonly last: Term;
  readonly step: Term;
}

/** The parts of an expanded range, if it is written out as a struct or as a map. */
export function asRangeNode(ast: Term): RangeParts | undefined {
  const [struct, map = ast] = argsOf(ast, "%", 2) ?? [];
  const pairs = list(argsOf(map, "%{}") ?? []);
  const [name, first, last, step] = ["__struct__", "first", "last", "step"].map((key) =>
    keywordGet(pairs, key),
  );
  if ((struct ?? name) !== RANGE || first === undefined || last === undefined || step === undefined)
    return undefined;
  return { first, last, step };
}

const mayBeInteger = (ast: Term): boolean => isInteger(ast) || ast instanceof Tuple;

function* expandBounds(env: Env, firstNode: Term, lastNode: Term): Task<[Term, Term]> {
  const first = yield* expandFully(firstNode, env);
  const last = yield* expandFully(lastNode, env);
  if (!mayBeInteger(first) || !mayBeInteger(last))
    throw argumentError(
      `ranges (first..last//step) expect both sides to be integers, got: ${toCode(callNode("..", [first, last]))}`,
    );
  return [first, last];
}

defmacro("..()", [], "The range `0..-1//1`, which slices out everything.", () => rangeNode(0, -1, 1));

defmacro(
  "..(first, last)",
  [is.term, is.term],
  "The range from `first` to `last`, both included.",
  function* (env, firstNode, lastNode) {
    const [first, last] = yield* expandBounds(env, firstNode, lastNode);
    const code = (): string => toCode(callNode("..", [first, last]));
    if (isInteger(first) && isInteger(last)) {
      if (first > last)
        warn(env, firstNode, `${code()} has a default step of -1, please write ${code()}//-1 instead`);
      return rangeNode(first, last, first > last ? -1 : 1);
    }
    if (env.context === "match") {
      warn(
        env,
        firstNode,
        `${code()} inside match is deprecated, you must always match on the step: ${code()}//var or ${code()}//_ if you want to ignore it`,
      );
      return rangeNode(first, last);
    }
    if (env.context !== "guard") return quote`Elixir.Range.new(${first}, ${last})`;
    warn(
      env,
      firstNode,
      `${code()} inside guards requires an explicit step, please write ${code()}//1 or ${code()}//-1 instead`,
    );
    return rangeNode(
      first,
      last,
      quote`:erlang.map_get(:erlang.>(${first}, ${last}), %{false: 1, true: ${-1}})`,
    );
  },
);

defmacro(
  "..//(first, last, step)",
  [is.term, is.term, is.term],
  "The range from `first` to `last` in steps of `step`.",
  function* (env, firstNode, lastNode, stepNode) {
    const [first, last] = yield* expandBounds(env, firstNode, lastNode);
    const step = yield* expandFully(stepNode, env);
    if (!mayBeInteger(step) || step === 0)
      throw argumentError(
        `ranges (first..last//step) expect the step to be a non-zero integer, got: ${toCode(step)}`,
      );
    if (env.context || [first, last, step].every(isInteger)) return rangeNode(first, last, step);
    return quote`Elixir.Range.new(${first}, ${last}, ${step})`;
  },
);

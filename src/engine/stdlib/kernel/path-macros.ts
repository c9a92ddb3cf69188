// The forms of `put_in` and its kin that take a path as code: `put_in(users[:ann].age, 30)`.

import { toCode } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Recursion, argsOf, asRemoteCall, asVariable, complete } from "../../syntax";
import { Atom, type Term, Tuple, alias, atom } from "../../term";
import { defmacro, generated, quote } from "./declare";

/** `.key` is a field, and `[key]` is not. */
interface Step {
  readonly isField: boolean;
  readonly key: Term;
}

interface Path {
  readonly root: Term;
  readonly steps: readonly Step[];
}

const namesModule = (ast: Term): boolean =>
  ast instanceof Atom ||
  argsOf(ast, "__aliases__") !== undefined ||
  asVariable(ast)?.name === atom("__MODULE__");

function canStartPath(ast: Term): boolean {
  const remote = asRemoteCall(ast);
  if (remote) return namesModule(remote.receiver);
  return !(ast instanceof Tuple) || (ast.items.length === 3 && ast.items[0] instanceof Atom);
}

function readPath(ast: Term, macro: string): Path {
  const steps: Step[] = [];
  let root = ast;
  for (let call; (call = asRemoteCall(root));) {
    if (call.receiver === alias("Access") && call.name === atom("get") && call.args.length === 2) {
      steps.unshift({ isField: false, key: call.args[1] });
      root = call.args[0];
    } else if (call.args.length === 0 && !namesModule(call.receiver)) {
      steps.unshift({ isField: true, key: call.name });
      root = call.receiver;
    } else break;
  }
  if (steps.length === 0)
    throw argumentError(
      `expected expression given to ${macro} to access at least one element, got: ${toCode(ast)}`,
    );
  if (!canStartPath(root))
    throw argumentError(
      `expression given to ${macro} must start with a variable, local or remote call and be followed by an element access, got: ${toCode(root)}`,
    );
  return { root, steps };
}

/** Wraps `fun`, which works on the value at the path's end, in one call of `enter` for each step. */
function descend({ root, steps }: Path, fun: Term, enter: (data: Term, step: Step, fun: Term) => Term): Term {
  const [first, ...rest] = steps;
  const inner = rest.reduceRight((next, step) => quote`fn x -> ${enter(quote`x`, step, next)} end`, fun);
  return enter(root, first, inner);
}

const getAndUpdate = (path: Path, fun: Term): Term =>
  descend(path, fun, (data, { isField, key }, next) =>
    isField
      ? quote`Map.get_and_update!(${data}, ${key}, ${next})`
      : quote`Access.get_and_update(${data}, ${key}, ${next})`,
  );

const hasOnlyFields = (path: Path): boolean => path.steps.every((step) => step.isField);

const updateFields = (path: Path, fun: Term): Term =>
  descend(path, fun, (data, { key }, next) => quote`Map.update!(${data}, ${key}, ${next})`);

const two = [is.term, is.term] as const;

defmacro("put_in(path, value)", two, "The data with a new value at the path's end.", (_env, ast, value) => {
  const path = readPath(ast, "put_in/2");
  if (hasOnlyFields(path)) return updateFields(path, quote`fn _ -> ${value} end`);
  return quote`:erlang.element(2, ${getAndUpdate(path, quote`fn _ -> {nil, ${value}} end`)})`;
});

defmacro("update_in(path, fun)", two, "The data with `fun` applied at the path's end.", (_env, ast, fun) => {
  const path = readPath(ast, "update_in/2");
  if (hasOnlyFields(path)) return updateFields(path, fun);
  return quote`:erlang.element(2, ${getAndUpdate(path, quote`fn x -> {nil, ${fun}.(x)} end`)})`;
});

defmacro(
  "get_and_update_in(path, fun)",
  two,
  "Reads and replaces the value at the path's end; `fun` returns `{read, new}` or `:pop`.",
  (_env, ast, fun) => getAndUpdate(readPath(ast, "get_and_update_in/2"), fun),
);

defmacro("pop_in(path)", [is.term], "The value at the path's end, and the data without it.", (_env, ast) => {
  const { root, steps } = readPath(ast, "pop_in/1");
  const { isField, key } = steps.at(-1)!;
  if (isField)
    throw argumentError(
      `cannot use pop_in when the last segment is a map/struct field. Write [${toCode(key)}] to take that key out of a map.`,
    );
  const pop = (data: Term, ifNil: Term): Term => generated`
    case ${data} do
      nil -> ${ifNil}
      h -> Access.pop(h, ${key})
    end`;
  const nothing = quote`{nil, nil}`;
  if (steps.length === 1) return pop(root, nothing);
  const ifNil = steps.at(-2)!.isField ? nothing : atom("pop");
  return getAndUpdate({ root, steps: steps.slice(0, -1) }, quote`fn x -> ${pop(quote`x`, ifNil)} end`);
});

function* read(data: Term, steps: readonly Step[], from = 0): Recursion<Term> {
  const step = steps.at(from);
  if (!step) return data;
  if (!step.isField) return yield read(quote`Access.get(${data}, ${step.key})`, steps, from + 1);
  const x = quote`x`;
  const rest = yield read(x, steps, from + 1);
  return generated`
    case ${data} do
      %{${step.key} => ${x}} -> ${rest}
      nil -> nil
      ${x} -> :erlang.error({:badkey, ${step.key}, ${x}})
    end`;
}

defmacro(
  "get_in(path)",
  [is.term],
  "The value at the path's end, or `nil` if one on the way is.",
  (_env, ast) => {
    const { root, steps } = readPath(ast, "get_in/1");
    return complete(read(root, steps));
  },
);

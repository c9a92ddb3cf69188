// `:ets.fun2ms/1`: from a `fn` that is written in the call to code that builds its match specification.

import { type Env, expandFully, inlined, macrosOf, quoteIn, splitGuards } from "../../../expand";
import { toCode } from "../../../print";
import { type Task, library, nested, notAvailable } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { argsOf, asCall, asRemoteCall, asVariable, callNode } from "../../../syntax";
import {
  Atom,
  type Term,
  Tuple,
  alias,
  atom,
  isNumeric,
  list,
  listItems,
  tuple,
  tupleItems,
} from "../../../term";
import { ANYTHING, WHOLE_ROW, isCallable } from "./match-spec";

const quote = quoteIn("ets");

const refusal = (node: Term) => notAvailable(`:ets.fun2ms/1 with ${toCode(node)}`);

const tupleNode = (items: readonly Term[]): Term => callNode("{}", items);
const itemsOfTuple = (node: Term): readonly Term[] | undefined => argsOf(node, "{}") ?? tupleItems(node, 2);

type Translate = (node: Term) => Task;

function* each(nodes: readonly Term[], translate: Translate): Task<Term[]> {
  const translated: Term[] = [];
  for (const node of nodes) translated.push(yield* nested(translate(node)));
  return translated;
}

/** Lists, maps and literals are written alike in a head and in a body. */
function* data(node: Term, translate: Translate): Task<Term | undefined> {
  const items = listItems(node);
  if (items) return list(yield* each(items, translate));
  const cons = argsOf(node, "|", 2);
  if (cons) return callNode("|", yield* each(cons, translate));
  if (!(node instanceof Tuple) || isNumeric(argsOf(node, "-", 1)?.[0] ?? node)) return node;
  const pairs = argsOf(node, "%{}")?.map((pair) => tupleItems(pair, 2));
  if (!pairs?.every((pair) => pair !== undefined)) return undefined;
  const translated: Term[] = [];
  for (const pair of pairs) translated.push(tuple(...(yield* each(pair, translate))));
  return callNode("%{}", translated);
}

class Translation {
  private readonly variables = new Map<Atom, Atom>();
  private numbered = 0;

  constructor(private readonly env: Env) {}

  /** Only the whole row can be both matched and named. */
  *head(node: Term): Task {
    const sides = argsOf(node, "=", 2) ?? [];
    const place = sides.findLastIndex((side) => asVariable(side));
    if (place < 0) return yield* this.pattern(node);
    this.variables.set(asVariable(sides[place])!.name, WHOLE_ROW);
    return yield* this.pattern(sides[1 - place]);
  }

  private *pattern(written: Term): Task {
    const node = yield* expandFully(written, { ...this.env, context: "match" });
    const name = asVariable(node)?.name;
    if (name === ANYTHING) return name;
    if (name && !this.variables.has(name)) this.variables.set(name, atom(`$${++this.numbered}`));
    if (name) return this.variables.get(name)!;
    const items = itemsOfTuple(node);
    if (items) return tupleNode(yield* each(items, (item) => this.pattern(item)));
    const translated = yield* data(node, (part) => this.pattern(part));
    if (translated === undefined) throw refusal(written);
    return translated;
  }

  *expression(written: Term): Task {
    const translate = (part: Term): Task => this.expression(part);
    const node = yield* expandFully(written, { ...this.env, context: "guard" });
    const variable = asVariable(node);
    // Elixir's shell fails on a variable from outside the function.
    if (variable && !this.variables.has(variable.name)) throw refusal(written);
    if (variable) return this.variables.get(variable.name)!;
    const items = itemsOfTuple(node);
    if (items) return tupleNode([tupleNode(yield* each(items, translate))]);
    const translated = yield* data(node, translate);
    if (translated !== undefined) return translated;

    const [whole, index] = argsOf(node, "elem", 2) ?? [];
    if (typeof index === "number") return tupleNode([atom("element"), index + 1, yield* translate(whole)]);
    const { head, args } = asCall(node)!;
    const remote = asRemoteCall(node);
    const [module, name] =
      head instanceof Atom ? inlined(alias("Kernel"), head, args.length) : [remote?.receiver, remote?.name];
    if (module !== atom("erlang") || !isCallable(name!.name, args.length)) throw refusal(written);
    return tupleNode([name!, ...(yield* each(args, translate))]);
  }
}

const NOT_IN_A_SHELL =
  "function called with real fun should be transformed with parse_transform or called with a fun generated in the shell";

macrosOf(library("ets"))(
  "fun2ms(fun)",
  [is.term],
  "The match specification that does what this `fn` does.",
  function* (env, fun) {
    const words = list(NOT_IN_A_SHELL.split(" ").map(atom));
    if (env.function) return quote`exit({:badarg, {:ets, :fun2ms, ${words}}})`;
    const clauses = argsOf(fun, "fn");
    if (!clauses) throw notAvailable(":ets.fun2ms/1 with a function that is not written in the call");
    const specification: Term[] = [];
    for (const clause of clauses) {
      const [head, body] = argsOf(clause, "->", 2)!;
      const { parameters, guards } = splitGuards(listItems(head)!);
      if (parameters.length !== 1) throw refusal(fun);
      const translation = new Translation(env);
      const pattern = yield* translation.head(parameters[0]);
      const [result, ...tests] = yield* each([body, ...guards], (node) => translation.expression(node));
      for (const test of tests.length > 0 ? tests.map((each) => [each]) : [[]])
        specification.push(tupleNode([pattern, list(test), list([result])]));
    }
    return list(specification);
  },
);

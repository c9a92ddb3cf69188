// A call such as `Enum.map(items, fn ... end)`, and so each generator of a `for`, gets a loop of its own. That makes no
// closure, and JavaScript engines can fit it to the one function that it calls, as they cannot the library's shared loop.

import { currentWorld, findModule, keyOf } from "../runtime";
import type { Code, Term } from "../term";
import { Body, type Compiling, type Destination, RETURN } from "./body";
import { operands } from "./expression";
import { declareFn } from "./function";
import type { FnExpr, RemoteExpr } from "./ir";

/** The integers from `first` to `last`; or, with a `step` of 0, the list in `first`. */
export interface Course {
  readonly first: Term;
  readonly last: number;
  readonly step: number;
}

/** What a library function does with the answers of the function that it is given. No part calls Elixir code. */
export interface Fold {
  /** `undefined` for an enumerable that is left to the library function. */
  readonly courseOf: (enumerable: Term) => Course | undefined;
  /** Without it, the second argument is the accumulator, and the given function gets that too. */
  readonly initial?: Term;
  readonly next?: (answer: Term, item: Term, sofar: Term) => Term;
  /** The result, if this answer settles it. */
  readonly settle?: (answer: Term, item: Term) => Term | undefined;
  /** `tail` is what ended the list. */
  readonly end: (sofar: Term, tail: Term) => Term;
}

/** By the code of the library function that each stands for. */
export const folds = new Map<Code, Fold>();

/** `undefined` unless `call` is one of `folds` with its function written in place. */
export function compileFold(body: Body, call: RemoteExpr, destination: Destination): Compiling | undefined {
  const fn = call.args.at(-1);
  if (fn?.kind !== "fn") return undefined;
  const code = findModule(call.module)?.functions.get(keyOf(call.name.name, call.args.length))?.code;
  const fits = code && folds.has(code) && fn.clauses[0].patterns.length === call.args.length - 1;
  return fits ? compileLoopCall(body, call, fn, code, destination) : undefined;
}

function* compileLoopCall(
  outer: Body,
  { module, name, args, site: place }: RemoteExpr,
  fn: FnExpr,
  code: Code,
  destination: Destination,
): Compiling {
  const { unit } = outer;
  const { courseOf, initial, next, settle, end } = folds.get(code)!;
  const given = yield* operands(outer, args.slice(0, -1));
  const callee = yield* declareFn(unit, fn);
  // One number for the call and for the loop's end, or a stack trace would list the place twice.
  const site = outer.siteNumber({
    ...place,
    callee: { module, name: name.name, arity: args.length },
    isTailCall: destination === RETURN,
  });
  // The link tells if the module is defined anew.
  const link = currentWorld().linker.link(module, name, args.length);
  link.code = code;

  const body = new Body(unit, unit.freshName("f"), 4, true, outer.closure);
  const [rest, sofar, last, step] = body.parameters;
  const captured = callee.captured.map((slot) => body.read(slot));
  const accumulator = initial === undefined ? [sofar] : [];
  const ending = (tail: string): string =>
    `return machine.site=${site},${unit.constant(end)}(${sofar},${tail});`;

  body.openIf(`${step}===undefined`);
  const course = body.hold(
    `${unit.constant(link)}.code===${unit.constant(code)}&&${unit.constant(courseOf)}(${rest})`,
  );
  body.emit(
    `if(!${course})return ${unit.constant(link)}.code(${[rest, ...accumulator, callee.closureIn(body)]});`,
  );
  body.emit(`${rest}=${course}.first;${last}=${course}.last;${step}=${course}.step;`);
  body.close();
  const item = body.hold(rest);
  body.emit(`if(${step}===0){if(!(${rest} instanceof Cons))${ending(rest)}${item}=${rest}.head;${rest}=${rest}.tail;}
else if(${step}>0?${rest}>${last}:${rest}<${last})${ending("EMPTY")}else ${rest}+=${step};`);
  const answer = body.temporary();
  body.deliverCall(answer, `${callee.name}(${[item, ...accumulator, ...captured]})`);
  if (settle) {
    const result = body.hold(`${unit.constant(settle)}(${answer},${item})`);
    body.emit(`if(${result}!==undefined)return ${result};`);
  }
  const after = next
    ? `${unit.constant(next)}(${answer},${item},${sofar})`
    : initial === undefined
      ? answer
      : sofar;
  body.emit({ kind: "again", args: [rest, after, last, step] });
  body.declare();

  const start = initial === undefined ? given : [...given, unit.constant(initial)];
  const passed = callee.captured.map((slot) => outer.read(slot));
  outer.emit(`machine.site=${site};`);
  outer.deliverCall(destination, `${body.name}(${[...start, 0, "undefined", ...passed]})`, site);
}

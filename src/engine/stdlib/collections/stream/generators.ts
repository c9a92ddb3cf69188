// The streams that make items of their own.

import {
  Raised,
  type Task,
  add,
  argumentError,
  breathe,
  call,
  callRemote,
  erlangError,
  formerly,
  library,
  nativeFun,
  runtimeError,
} from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  Fun,
  INFINITY,
  NIL,
  Reference,
  type Result,
  type Term,
  isInteger,
  tuple,
} from "../../../term";
import { andThen } from "../../support/and-then";
import { calling } from "../../support/attempt";
import { matchPair } from "../../support/matching";
import { innerClause } from "../../support/refusals";
import { HALT } from "../enumerable";
import { type Advance, produce } from "../producing";
import { type Batches, produceBatches } from "./batches";
import { streamFun } from "./stages";

const { def } = library("Stream");

const unfolding = (maker: string, initial: Term, advance: Advance): Term =>
  streamFun(maker, (command, reducer) =>
    produce(initial, advance, command, reducer, () => innerClause("Enumerable", "reduce", 3)),
  );

def(
  "unfold(next_acc, next_fun)",
  [is.term, is.fun(1)],
  "A stream from a state: `next_fun` answers `{item, next_state}`, or `nil` to end.",
  (initial, fun) => unfolding("unfold/2", initial, (state) => call(fun, state)),
);

const NOT_STARTED = new Reference();
const asItemAndState = (value: Term): Term => tuple(value, value);

def(
  "iterate(start_value, next_fun)",
  [is.term, is.fun(1)],
  "An endless stream in which `next_fun` makes each item from the one before.",
  (start, fun) =>
    unfolding("unfold/2", NOT_STARTED, (last) =>
      andThen(last === NOT_STARTED ? start : call(fun, last), asItemAndState),
    ),
);

def(
  "repeatedly(generator_fun)",
  [is.fun(0)],
  "An endless stream of what a function gives each time that it is called.",
  (fun) => unfolding("repeatedly/1", NIL, () => andThen(call(fun), asItemAndState)),
);

def("duplicate(value, n)", [is.term, is.count], "A stream of the same value, `n` times.", (value, count) =>
  unfolding("unfold/2", 0, (given) => ((given as number) < count ? tuple(value, add(given, 1)) : NIL)),
);

def(
  "from_index(fun_or_offset \\\\ 0)",
  [is.optional(is.either(is.integer, is.fun(1)), 0)],
  "An endless stream of the integers from an offset on, or of what a function gives for 0, 1, 2...",
  (funOrOffset) =>
    unfolding("unfold/2", 0, (index) =>
      andThen(funOrOffset instanceof Fun ? call(funOrOffset, index) : add(funOrOffset, index), (item) =>
        tuple(item, add(index, 1)),
      ),
    ),
);

const delay = is.check("", (term) =>
  (isInteger(term) && term >= 0) || term === INFINITY ? term : undefined,
);

const ticking = (milliseconds: Term, ticks: number): Term =>
  unfolding("unfold/2", 0, (tick) =>
    tick === ticks
      ? NIL
      : andThen(callRemote("Process", "sleep", milliseconds), () => tuple(tick, add(tick, 1))),
  );

def(
  "interval(n)",
  [delay],
  "An endless stream of 0, 1, 2..., each after a wait of `n` milliseconds.",
  (milliseconds) => ticking(milliseconds, Infinity),
);
def("timer(n)", [delay], "A stream of one 0, after a wait of `n` milliseconds.", (milliseconds) =>
  ticking(milliseconds, 1),
);

const emptyCycle = (): Raised => argumentError("cannot cycle over an empty enumerable");
const driedUp = (): Raised =>
  formerly(
    runtimeError("cycled enumerable became empty after a previous iteration produced elements"),
    emptyCycle(),
  );

def(
  "cycle(enumerable)",
  [is.term],
  "An endless stream that goes through the items again and again.",
  (enumerable) => {
    if (enumerable === EMPTY) throw emptyCycle();
    if (enumerable instanceof Cons)
      return unfolding("unfold/2", enumerable, (rest) => {
        const { head, tail } = rest instanceof Cons ? rest : enumerable;
        return tuple(head, tail);
      });
    return streamFun("cycle/1", (command, reducer) => {
      let given = 0;
      const counting = nativeFun(2, (item, accumulator) => {
        given++;
        return call(reducer, item, accumulator);
      });
      const rounds = (givenBefore: number): Batches => ({
        read() {
          if (given === givenBefore) throw given === 0 ? emptyCycle() : driedUp();
          return breathe();
        },
        take() {
          givenBefore = given;
          return enumerable;
        },
        close: () => calling(() => NIL),
        copy: () => rounds(givenBefore),
      });
      return produceBatches(rounds(-1), command, counting);
    });
  },
);

const noBatch = (answer: Term): Raised => erlangError("try_clause", answer);

class Resource implements Batches {
  constructor(
    private readonly reader: Term,
    private readonly closer: Term,
    private state: Term,
  ) {}

  read(): Result {
    return call(this.reader, this.state);
  }
  take(answer: Term): Term | undefined {
    const pair = matchPair(answer, noBatch);
    this.state = pair[1];
    return pair[0] === HALT ? undefined : pair[0];
  }
  *close(): Task {
    return yield call(this.closer, this.state);
  }
  copy(): Batches {
    return new Resource(this.reader, this.closer, this.state);
  }
}

def(
  "resource(start_fun, next_fun, after_fun)",
  [is.fun(0), is.fun(1), is.fun(1)],
  "A stream that opens something, reads batches of items from it, and always closes it.",
  (open, read, close) =>
    streamFun("resource/3", function* (command, reducer) {
      return yield* produceBatches(new Resource(read, close, yield call(open)), command, reducer);
    }),
);

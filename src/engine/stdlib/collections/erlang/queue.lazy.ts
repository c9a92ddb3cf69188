// A queue is `{rear, front}`, with the rear in reverse. Programs see that pair when they inspect a queue,
// so items cross from one list to the other exactly when they do in Erlang.

import { type Task, call, callRemote, erlangError, library, plainBadArgument } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  Cons,
  EMPTY,
  type Result,
  type Term,
  Tuple,
  atom,
  bool,
  equals,
  isList,
  list,
  listItems,
  reversed,
  tuple,
  tupleItems,
  unroll,
} from "../../../term";
import { matchBoolean } from "../../support/matching";
import { unexplained } from "../../support/refusals";
import { listLength, splitItems } from "../building";
import { fold } from "../enum/reducing";
import { walkCalling } from "../walking";
import { readFilterMap } from "./conventions";

const { def } = library("queue", "Erlang's double-ended queues, with both ends in amortized constant time.");

type Queue = readonly [rear: Term, front: Term];

const asQueue = (term: Term): Queue | undefined => {
  const parts = tupleItems(term, 2);
  return parts?.every(isList) ? [parts[0], parts[1]] : undefined;
};

const queue = unexplained(is.check("", asQueue));
const unary = unexplained(is.fun(1));
const [EMPTY_ATOM, VALUE] = [atom("empty"), atom("value")];

const flip = ([rear, front]: Queue): Queue => [front, rear];
const isSingle = (items: Term): boolean => items instanceof Cons && items.tail === EMPTY;
const itemsOf = ([rear, front]: Queue): Term[] => [...unroll(front).items, ...unroll(rear).items.reverse()];

/** Shares a rear list with an empty front. */
function spread(rear: Term): Queue {
  const [kept, moved] = splitItems(rear, Math.floor(listLength(rear) / 2));
  return [kept.finish(), reversed(moved)];
}

const balanced = ([rear, front]: Queue): Queue =>
  front === EMPTY ? spread(rear) : rear === EMPTY ? flip(spread(front)) : [rear, front];

const addFront = (item: Term, [rear, front]: Queue): Queue =>
  rear === EMPTY && isSingle(front) ? [front, list([item])] : [rear, new Cons(item, front)];

function takeFront([rear, front]: Queue): [Term, Queue] | undefined {
  if (front instanceof Cons) return [front.head, front.tail === EMPTY ? spread(rear) : [rear, front.tail]];
  if (!(rear instanceof Cons)) return undefined;
  const oldest = reversed(rear.tail);
  return oldest instanceof Cons
    ? [oldest.head, [list([rear.head]), oldest.tail]]
    : [rear.head, [EMPTY, EMPTY]];
}

const peekFront = ([rear, front]: Queue): Term | undefined =>
  front instanceof Cons ? front.head : unroll(rear).items.at(-1);

function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw erlangError("empty");
  return value;
}

function* withoutFirstMatch([rear, front]: Queue, matches: (item: Term) => Result): Task<Queue> {
  const [fronts, rears] = [unroll(front).items, unroll(rear).items];
  for (const [index, item] of itemsOf([rear, front]).entries()) {
    if (!matchBoolean(yield matches(item))) continue;
    if (index < fronts.length)
      return fronts.length === 1 ? spread(rear) : [rear, list(fronts.toSpliced(index, 1))];
    return rears.length === 1
      ? flip(spread(front))
      : [list(rears.toSpliced(fronts.length - index - 1, 1)), front];
  }
  return [rear, front];
}

/** Each operation on the front has its mirror image on the rear. `facing` makes an end the front, and undoes that. */
const ENDS = [
  {
    end: "front",
    suffix: "",
    add: ["in_r", "cons"],
    get: ["get", "head"],
    drop: ["drop", "tail"],
    facing: (same: Queue) => same,
  },
  {
    end: "rear",
    suffix: "_r",
    add: ["in"],
    get: ["get_r", "last", "daeh"],
    drop: ["drop_r", "init", "liat", "lait"],
    facing: flip,
  },
];

for (const { end, suffix, add: adders, get: getters, drop: droppers, facing } of ENDS) {
  for (const name of adders)
    def(`${name}(item, queue)`, [is.term, queue], `Adds an item at the ${end}.`, (item, parts) => {
      const longer = addFront(item, facing(parts));
      return new Tuple(facing(longer));
    });
  for (const name of getters)
    def(`${name}(queue)`, [queue], `The item at the ${end} of a queue that is not empty.`, (parts) =>
      present(peekFront(facing(parts))),
    );
  for (const name of droppers)
    def(`${name}(queue)`, [queue], `The queue without the item at its ${end}.`, (parts) => {
      const [, rest] = present(takeFront(facing(parts)));
      return new Tuple(facing(rest));
    });
  def(
    `out${suffix}(queue)`,
    [queue],
    `\`{{:value, item}, rest}\` for the item at the ${end}, or \`{:empty, queue}\`.`,
    (parts) => {
      const taken = takeFront(facing(parts));
      return taken
        ? tuple(tuple(VALUE, taken[0]), new Tuple(facing(taken[1])))
        : tuple(EMPTY_ATOM, new Tuple(parts));
    },
  );
  def(
    `peek${suffix}(queue)`,
    [queue],
    `\`{:value, item}\` for the item at the ${end}, or \`:empty\`.`,
    (parts) => {
      const item = peekFront(facing(parts));
      return item === undefined ? EMPTY_ATOM : tuple(VALUE, item);
    },
  );
  def(
    `delete${suffix}(item, queue)`,
    [is.term, queue],
    `Removes the first such item, seen from the ${end}.`,
    function* (unwanted, parts) {
      return new Tuple(
        facing(yield* withoutFirstMatch(facing(parts), (item) => bool(equals(item, unwanted)))),
      );
    },
  );
  def(
    `delete_with${suffix}(predicate, queue)`,
    [unary, queue],
    `Removes the first match, seen from the ${end}.`,
    function* (fun, parts) {
      return new Tuple(facing(yield* withoutFirstMatch(facing(parts), (item) => call(fun, item))));
    },
  );
}

def("new()", [], "An empty queue.", () => tuple(EMPTY, EMPTY));
def(
  "snoc(queue, item)",
  [queue, is.term],
  "Adds an item at the rear.",
  (parts, item) => new Tuple(flip(addFront(item, flip(parts)))),
);
def("is_queue(term)", [is.term], "Whether the term is a queue.", (term) => bool(asQueue(term) !== undefined));
def("is_empty(queue)", [queue], "Whether the queue has no items.", ([rear, front]) =>
  bool(rear === EMPTY && front === EMPTY),
);
def("len(queue)", [queue], "The number of items.", ([rear, front]) => listLength(rear) + listLength(front));
def(
  "from_list(list)",
  [unexplained(is.list)],
  "A queue with the list's first item at the front.",
  (items) => new Tuple(flip(spread(items))),
);
def("to_list(queue)", [queue], "The items, from the front to the rear.", (parts) => list(itemsOf(parts)));
def("reverse(queue)", [queue], "The queue with its ends swapped.", (parts) => new Tuple(flip(parts)));
def("member(item, queue)", [is.term, queue], "Whether the item is in the queue.", (wanted, parts) =>
  bool(itemsOf(parts).some((item) => equals(item, wanted))),
);
def(
  "fold(fun, acc, queue)",
  [unexplained(is.fun(2)), is.term, queue],
  "Folds from the front to the rear.",
  (fun, initial, parts) => fold(list(itemsOf(parts)), initial, fun),
);

for (const [name, which] of [
  ["all", "every"],
  ["any", "an"],
])
  def(
    `${name}(predicate, queue)`,
    [unary, queue],
    `Whether the predicate is \`true\` for ${which} item.`,
    (fun, [rear, front]) => callRemote("lists", name, fun, list(unroll(front).items, rear)),
  );

def(
  "join(queue1, queue2)",
  [queue, queue],
  "One queue, with the first one's items at the front.",
  (first, second) => {
    if (second.every((items) => items === EMPTY)) return new Tuple(first);
    return tuple(second[0], list(itemsOf(first), second[1]));
  },
);

def(
  "split(n, queue)",
  [unexplained(is.count), queue],
  "A queue of the first `n` items, and one of the rest.",
  (count, [rear, front]) => {
    const [fronts, rears] = [unroll(front).items, unroll(rear).items];
    const beyond = count - fronts.length;
    if (count === 0) return tuple(tuple(EMPTY, EMPTY), tuple(rear, front));
    if (beyond > rears.length) throw plainBadArgument();
    if (beyond < 0)
      return tuple(
        tuple(list(fronts.slice(1, count).reverse()), list(fronts.slice(0, 1))),
        tuple(rear, list(fronts.slice(count))),
      );
    if (beyond === 0) return tuple(new Tuple(flip(spread(front))), new Tuple(spread(rear)));
    const left = rears.length - beyond;
    return tuple(
      tuple(list(rears.slice(left)), front),
      tuple(list(rears.slice(0, Math.min(left, 1))), list(rears.slice(1, left).reverse())),
    );
  },
);

/** `replacements` reads the answer of `fun` as the items that take an item's place. */
function* rebuild(fun: Term, [rear, front]: Queue, replacements: (answer: Term, item: Term) => Term[]): Task {
  function* replaced(items: Term): Task<Term[]> {
    const parts: Term[][] = [];
    yield* walkCalling(items, fun, (answer, item) => void parts.push(replacements(answer, item)));
    return parts.flat();
  }
  const newFront = list(yield* replaced(front));
  return new Tuple(balanced([list((yield* replaced(reversed(rear))).reverse()), newFront]));
}

def(
  "filter(fun, queue)",
  [unary, queue],
  "Keeps, drops or replaces each item: `fun` answers a boolean or a list.",
  (fun, parts) =>
    rebuild(fun, parts, (answer, item) => listItems(answer) ?? (matchBoolean(answer) ? [item] : [])),
);

def(
  "filtermap(fun, queue)",
  [unary, queue],
  "Filters and maps: `fun` answers `true`, `false` or `{true, value}`.",
  (fun, parts) =>
    rebuild(fun, parts, (answer, item) => [readFilterMap(answer, item)].filter((kept) => kept !== undefined)),
);

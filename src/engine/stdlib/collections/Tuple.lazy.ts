import { add, badArgument, library, multiply } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, Tuple, isInteger, list } from "../../term";
import { MAX_TUPLE_SIZE } from "../support/facts";
import { refusing } from "../support/refusals";

const { def, defbif } = library("Tuple", "Functions on tuples, which hold a fixed number of values.");

defbif("to_list(tuple)", [is.tuple], "The values as a list.", ({ items }) => list(items));
defbif("append(tuple, value)", [is.tuple, is.term], "", ({ items }, value) => new Tuple([...items, value]));

def(
  "duplicate(data, size)",
  [is.term, is.term],
  "A tuple that holds the same value `size` times.",
  (value, size) => {
    if (typeof size !== "number" || size < 0 || size > MAX_TUPLE_SIZE) throw badArgument(1, "out of range");
    return new Tuple(new Array<Term>(size).fill(value));
  },
);

/** Erlang, which Elixir hands these to, takes the index first. `spare` is how far it may lie past the end. */
function checkedPlace(container: Term, index: Term, spare: number): [readonly Term[], number] {
  const place = add(index, 0);
  if (!isInteger(place)) throw badArgument(1, "not an integer");
  if (!(container instanceof Tuple)) throw badArgument(2, "not a tuple");
  if (place < 0 || place >= container.items.length + spare) throw badArgument(1, "out of range");
  return [container.items, Number(place)];
}

def(
  "insert_at(tuple, index, value)",
  [is.term, is.term, is.term],
  "The tuple with one more value, at `index`.",
  (container, index, value) => {
    const [items, place] = checkedPlace(container, index, 1);
    return new Tuple(items.toSpliced(place, 0, value));
  },
);

def(
  "delete_at(tuple, index)",
  [is.term, is.term],
  "The tuple without the value at `index`.",
  (container, index) => {
    const [items, place] = checkedPlace(container, index, 0);
    return new Tuple(items.toSpliced(place, 1));
  },
);

const numbers = refusing(is.tuple, () => badArgument(1, "not a tuple"));

def("sum(tuple)", [numbers], "The sum of the values.", ({ items }) =>
  items.reduce((sum, item) => add(item, sum), 0),
);
def("product(tuple)", [numbers], "The product of the values.", ({ items }) =>
  items.reduce((product, item) => multiply(item, product), 1),
);

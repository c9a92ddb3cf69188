import {
  add,
  badOperands,
  divide,
  multiply,
  negate,
  plainBadArgument,
  quotient,
  remainder,
  subtract,
} from "../../runtime";
import { noteAppended } from "../../runtime/census";
import * as is from "../../runtime/checks";
import { type Term, TermMap, bool, compare, equals, isNumeric, list, listItems } from "../../term";
import { unexplained } from "../support/refusals";
import { defbif, defshared, defsharedAs } from "./builtins";

const TWO = [is.term, is.term] as const;

defshared("+(left, right)", TWO, "Adds two numbers.", add);
defshared("-(left, right)", TWO, "Subtracts `right` from `left`.", subtract);
defshared("*(left, right)", TWO, "Multiplies two numbers.", multiply);
defshared("/(left, right)", TWO, "Division that gives a float, even of two integers.", divide);
defshared("div(dividend, divisor)", TWO, "Divides integers, rounding towards zero.", quotient);
defshared(
  "rem(dividend, divisor)",
  TWO,
  "What `div/2` leaves over. It has the sign of the dividend.",
  remainder,
);
defshared("-(value)", [is.term], "The number with its sign turned.", negate);
defshared("+(value)", [is.term], "The number as it is.", (value) => {
  if (!isNumeric(value)) throw badOperands("+", value);
  return value;
});

const comparison = (
  name: string,
  erlangName: string,
  doc: string,
  holds: (a: Term, b: Term) => boolean,
): void =>
  defsharedAs(erlangName)(`${name}(left, right)`, TWO, doc, (left, right) => bool(holds(left, right)));

comparison("==", "==", "Whether the terms are equal. `1 == 1.0` holds.", (a, b) => compare(a, b) === 0);
comparison("!=", "/=", "Whether the terms differ. `1 != 1.0` is false.", (a, b) => compare(a, b) !== 0);
comparison("===", "=:=", "Whether the terms are the same. No integer is the same as a float.", equals);
comparison("!==", "=/=", "Whether the terms are not the same. `1 !== 1.0` holds.", (a, b) => !equals(a, b));
comparison(
  "<",
  "<",
  "Whether `left` comes before `right` in the order of terms.",
  (a, b) => compare(a, b) < 0,
);
comparison(
  ">",
  ">",
  "Whether `left` comes after `right` in the order of terms.",
  (a, b) => compare(a, b) > 0,
);
comparison("<=", "=<", "Whether `left` comes before `right` or equals it.", (a, b) => compare(a, b) <= 0);
comparison(">=", ">=", "Whether `left` comes after `right` or equals it.", (a, b) => compare(a, b) >= 0);

defshared("max(first, second)", TWO, "The greater term; the first if they are equal.", (first, second) =>
  compare(first, second) >= 0 ? first : second,
);
defshared("min(first, second)", TWO, "The lesser term; the first if they are equal.", (first, second) =>
  compare(first, second) <= 0 ? first : second,
);

const truth = unexplained(is.boolean);
defshared("not(value)", [truth], "The opposite boolean. Takes only `true` and `false`.", (value) =>
  bool(!value),
);
defbif("and(left, right)", [truth, truth], "Whether both booleans are true.", (a, b) => bool(a && b));
defbif("or(left, right)", [truth, truth], "Whether either boolean is true.", (a, b) => bool(a || b));
defbif("xor(left, right)", [truth, truth], "Whether just one boolean is true.", (a, b) => bool(a !== b));

/** Up to this many unwanted items are sought one by one, which is quicker than to count them first. */
const FEW_UNWANTED = 16;

function without(items: Term[], unwanted: Term[]): Term {
  if (unwanted.length <= FEW_UNWANTED) {
    for (const item of unwanted) {
      let index = items.findIndex((other) => equals(item, other));
      if (index < 0) continue;
      while (++index < items.length) items[index - 1] = items[index];
      items.pop();
    }
    return list(items);
  }
  let counts = TermMap.empty;
  const countOf = (item: Term): number => (counts.get(item) ?? 0) as number;
  for (const item of unwanted) counts = counts.put(item, countOf(item) + 1);
  return list(
    items.filter((item) => {
      const count = countOf(item);
      if (count > 0) counts = counts.put(item, count - 1);
      return count === 0;
    }),
  );
}

const items = unexplained(is.items);
const append = (left: Term[], right: Term): Term => list(left, right);
const APPENDS = "The items of `left`, followed by `right`.";
const REMOVES = "Takes each item of `right` out of `left`, once.";

defshared("++(left, right)", [is.term, is.term], APPENDS, (left, right) => {
  const copied = listItems(left);
  if (!copied) throw plainBadArgument();
  const both = append(copied, right);
  noteAppended(left, right, both);
  return both;
});
defshared("--(left, right)", [items, items], REMOVES, without);
defbif("append(left, right)", [is.items, is.term], APPENDS, append);
defbif("subtract(left, right)", [is.items, is.items], REMOVES, without);

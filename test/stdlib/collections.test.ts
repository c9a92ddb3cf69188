import { expect, test } from "vitest";
import { answerNotebook } from "../../src/cli/answer";
import fc from "fast-check";

/** Runs a cell for each sample in one notebook, and compares each value with the model's. */
async function expectModel(arbitrary, source, model) {
  const samples = fc.sample(arbitrary, { seed: 1, numRuns: 60 });
  const results = await answerNotebook(
    samples.map((sample) => `inspect(${source(sample)}, charlists: :as_lists, limit: :infinity)`),
  );
  expect(results.map(({ value, error }) => (error ? error : JSON.parse(JSON.parse(value))))).toEqual(
    samples.map(model),
  );
}

const small = fc.integer({ min: -12, max: 12 });
const numbers = fc.array(fc.nat(99), { maxLength: 40, size: "max" });
const range = fc.tuple(
  small,
  small,
  small.filter((step) => step !== 0),
);
const rangeSource = ([first, last, step]) => `Range.new(${first}, ${last}, ${step})`;

function rangeItems([first, last, step]) {
  const items = [];
  for (let item = first; step > 0 ? item <= last : item >= last; item += step) items.push(item);
  return items;
}

test("sorting with a callback is stable", () =>
  expectModel(
    numbers,
    (items) => `Enum.sort([${items}], &(rem(&1, 5) <= rem(&2, 5)))`,
    (items) => items.toSorted((left, right) => (left % 5) - (right % 5)),
  ));

test("two ranges are disjoint when they share no item", () =>
  expectModel(
    fc.tuple(range, range),
    (ranges) => `Range.disjoint?(${ranges.map(rangeSource)})`,
    ([left, right]) => !rangeItems(left).some((item) => rangeItems(right).includes(item)),
  ));

test("a range, its list and a stream of it give the same slice", () =>
  expectModel(
    fc.tuple(range, small, fc.nat(5)),
    ([steps, start, amount]) =>
      `(r = ${rangeSource(steps)}; Enum.map([r, Enum.to_list(r), Stream.map(r, & &1)], &Enum.slice(&1, ${start}, ${amount})))`,
    ([steps, start, amount]) => Array(3).fill(rangeItems(steps).slice(start).slice(0, amount)),
  ));

test("a stream that is suspended at each item gives what it gives in one go", () =>
  expectModel(
    numbers,
    (items) =>
      `[${items}] |> Stream.flat_map(&[&1, &1 + 1]) |> Stream.drop(1) |> Stream.uniq() |> Enum.zip_with(Stream.cycle([0]), &+/2)`,
    (items) => [...new Set(items.flatMap((item) => [item, item + 1]).slice(1))],
  ));

test("a queue gives its items back in the order of their arrival", () =>
  expectModel(
    numbers,
    (items) =>
      `[${items}] |> Enum.reduce(:queue.new(), &:queue.in/2) |> Stream.unfold(&case(:queue.out(&1), do: ({{:value, x}, q} -> {x, q}; _ -> nil))) |> Enum.to_list()`,
    (items) => items,
  ));

test("dates agree with JavaScript's", () =>
  expectModel(
    fc.integer({ min: -3_000_000, max: 3_000_000 }),
    (days) =>
      `(d = Date.add(~D[1970-01-01], ${days}); [d.year, d.month, d.day, Date.day_of_week(d, :sunday), Date.diff(d, ~D[1970-01-01])])`,
    (days) => {
      const date = new Date(days * 86_400_000);
      return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCDay() + 1, days];
    },
  ));

test("a :gb_sets holds what was added and not deleted since, in order", () =>
  expectModel(
    fc.array(fc.tuple(fc.boolean(), fc.nat(30)), { maxLength: 80, size: "max" }),
    (steps) =>
      `[${steps.map(([adds, item]) => `&:gb_sets.${adds ? "add" : "delete_any"}(${item}, &1)`)}] |> Enum.reduce(:gb_sets.new(), & &1.(&2)) |> :gb_sets.to_list()`,
    (steps) =>
      [...new Map(steps.map(([adds, item]) => [item, adds]))]
        .flatMap(([item, isThere]) => (isThere ? [item] : []))
        .sort((left, right) => left - right),
  ));

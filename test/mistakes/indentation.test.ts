import { expect, test } from "vitest";
import { edited } from "../../src/engine/mistakes/text";
import { adviceOnSyntax } from "../../src/engine/mistakes/unparsed";
import { parseCell } from "../../src/engine/syntax";

const PROGRAM = `defmodule Shop do
  @moduledoc """
  What to do at the end
    of a day.
  """
  def total(items, rate \\\\ 1)

  def total(items, rate)
      when is_list(items) do
    sum =
      Enum.reduce(items, 0, fn item, sum ->
        case item do
          %{price: price} -> sum + price # the end
          _ -> sum
        end
      end)

    if sum > 100 do
      sum * rate
    else
      sum
    end
  end

  defp open?(day), do: day != :end

  def find(map) do
    with {:ok, a} <- Map.fetch(map, :do),
         true <- open?(a) do
      for x <- a do
        "do #{x}"
      end
    end
  end
end`;
const LINES = PROGRAM.split("\n");

/** The line of each `end`, with that of the statement that it closes. */
const BLOCKS = [
  [15, 12],
  [22, 18],
  [23, 8],
  [32, 30],
  [33, 28],
  [34, 27],
  [35, 1],
];

function adviceOn(lines: string[]) {
  const source = lines.join("\n");
  const { hint, fix } = adviceOnSyntax(source, parseCell(source).error);
  return { hint, fixed: fix && edited(source, fix) };
}

test.each(BLOCKS)("without the end on line %i, line %i is named and mended", (end, head) => {
  const { hint, fixed } = adviceOn(LINES.toSpliced(end - 1, 1));
  expect(hint).toContain(`on line ${head} `);
  expect(fixed).toBe(PROGRAM);
});

test.each(BLOCKS)("without the do for the end on line %i, line %i is named and mended", (_, head) => {
  const index = LINES.findIndex((line, at) => at >= head - 1 && line.endsWith(" do"));
  const { hint, fixed } = adviceOn(LINES.with(index, LINES[index].slice(0, -3)));
  expect(hint).toContain(`on line ${head} has an \`end\` but no \`do\``);
  expect(fixed).toBe(PROGRAM);
});

test.each(BLOCKS)("a second end after line %i is named and removed", (end) => {
  const { hint, fixed } = adviceOn(LINES.toSpliced(end, 0, LINES[end - 1]));
  expect(hint).toContain(`line ${end + 1} is one too many`);
  expect(fixed).toBe(PROGRAM);
});

test("whatever character is lost, a fix that is offered parses", () => {
  let offered = 0;
  for (let at = 0; at < PROGRAM.length; at++) {
    const source = PROGRAM.slice(0, at) + PROGRAM.slice(at + 1);
    const parsed = parseCell(source);
    const fix = !parsed.ok && adviceOnSyntax(source, parsed.error)?.fix;
    if (!fix) continue;
    offered++;
    expect(parseCell(edited(source, fix)).ok, source).toBe(true);
  }
  expect(offered).toBeGreaterThan(10);
});

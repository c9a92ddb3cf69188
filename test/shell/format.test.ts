import { expect, test } from "vitest";
import { formatCell } from "../../src/engine/shell/editing/format-cell";
import { shellAfter } from "./notebook";

async function formatted(source) {
  const { shell } = await shellAfter();
  return formatCell(source, (code) => shell.format(code));
}

test.each([
  ["", ""],
  ['größe=["é",2]', 'größe = ["é", 2]'],
  ["#why\nif a do\nb # so\nend\n", "# why\nif a do\n  # so\n  b\nend"],
  ["# on\n|>Enum.take( 2 )|>hd()", "# on\n|> Enum.take(2) |> hd()"],
  ["++[1,2]", "++ [1, 2]"],
])("formats %j", async (source, text) => {
  expect(await formatted(source)).toEqual({ ok: true, text });
});

test.each([
  ["blue (:+; 1; (:*; 2; 3))", "7"],
  ["blue (:pipe; 1..4; (Enum.map; &(&1 * &1)); Enum.sum)", "30"],
  ["blue [if, false, &rest, do: :yes, else: :no]", ":no"],
])("%s means the same once formatted", async (source, value) => {
  const { text } = await formatted(source);
  expect(text).not.toBe(source);
  expect((await shellAfter(text)).outcome).toEqual({ status: "value", text: value });
});

test("code that does not parse is refused, with its line", async () => {
  expect(await formatted("a\nb = [1,\n2")).toEqual({
    ok: false,
    reason: "the code does not parse. Line 2: missing terminator: ]",
  });
});

test.each([
  ["f a #b", "# b\nf(a)", true],
  ["(a; (b; c))", "a\nb\nc", false],
  ["a # b", "a", false],
  ["a", "a(", false],
])("whether %j may become %j", async (source, text, expected) => {
  expect((await formatCell(source, async () => text)).ok).toBe(expected);
});

import { expect, it } from "vitest";
import { shellAfter } from "../shell/notebook";

const SHOP = "defmodule Shop.Till do\n def total(n) when n > 0, do: n\n defmacro twice(x), do: x\nend";

it.each([
  ["Enum.revrese([])", "Did you mean Enum.reverse/1 or Enum.reverse/2?"],
  ["Shop.Till.total(1, 2)", "Did you mean Shop.Till.total/1?"],
  ['Strnig.length("a")', "Did you mean String?"],
  ["Till.total(1)", "Did you mean Shop.Till?"],
  ["Shop.Till.twice(1)", "require Shop.Till"],
  ["%{colour: 1}.color", "Did you mean :colour?"],
  ['Map.fetch!(%{"name" => 1}, :name)', 'Did you mean "name"?'],
  ["Shop.Till.total(-5)", "No clause accepts this argument:\n\n    # 1\n    -5"],
])("%s gets a hint after Elixir's message", async (source, hint) => {
  const { outcome } = await shellAfter(SHOP, source);
  const [headline, ...rest] = outcome.failure.message.split("\n");
  expect(headline).not.toContain(hint);
  expect(rest.join("\n")).toContain(hint);
});

it("suggests nothing when no name is near", async () => {
  const { outcome } = await shellAfter("%{colour: 1}.weight");
  expect(outcome.failure.message).toBe("key :weight not found in:\n\n    %{colour: 1}\n");
});

// A file of its own, as the library's modules stay loaded from test to test.

import { expect, test } from "vitest";
import { fetchCommonModules } from "../../src/engine/stdlib";
import { shellAfter } from "./notebook";

test.each([
  ['upcase("a")', "String.upcase/1"],
  ['"abc".reverse()', 'String.reverse("abc")'],
  ["process.sleep(1)", "A module's name starts with a capital: `Process`"],
])("the hint for %s knows a module that no code has used", async (code, hint) =>
  expect((await shellAfter(code)).outcome.failure.message).toContain(hint),
);

test("a process is not overtaken at its first call of a module that has been fetched", async () => {
  await fetchCommonModules();
  const { outcome } = await shellAfter(`{me, module} = {self(), Keyword}
spawn(fn -> send(me, module.get([a: 1], :a)) end)
spawn(fn -> send(me, 2) end)
for _ <- 1..2, do: (receive do x -> x end)`);
  expect(outcome.text).toBe("[1, 2]");
});

import { expect, test } from "vitest";
import { shellAfter } from "../shell/notebook";

const times = (count, write, separator) =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);

const answer = async (body) =>
  (await shellAfter(`defmodule Big do\ndef id(x), do: x\ndef f(x) do\n${body}\nend\nend\nBig.f(0)`)).outcome;

test.each([
  ["a body of 1,000 statements", times(1000, () => "x = id(x) + 1", "\n"), "1000"],
  [
    "a cond of 1,000 branches",
    `cond do\n${times(1000, (n) => `id(x) == ${999 - n} -> ${n}`, "\n")}\nend`,
    "999",
  ],
  [
    "a with of 1,000 steps",
    `with ${times(1000, () => "{:ok, x} <- id({:ok, x + 1})", ",\n")}, do: x`,
    "1000",
  ],
  ["a pipeline of 1,000 steps", `x\n${times(1000, () => "|> id()", "\n")}`, "0"],
  ["a sum of 20,000 terms", times(20_000, () => "x", " + "), "0"],
  [
    "a list of 1,000 calls that pause",
    `[${times(1000, (n) => `Process.sleep(0) && id(${n})`, ",")}] == Enum.to_list(x..999)`,
    "true",
  ],
  [
    "a variable that a deep case binds in its subject",
    `${times(50, () => "if x == 0 do", "\n")}\ncase y = id(7) do _ -> Process.sleep(0) end\nx + y${" end".repeat(50)}`,
    "7",
  ],
  ["a list of 100,000 items", `length([${times(100_000, String, ",")}]) + x`, "100000"],
  ["more variables than one tank of fuel pays for", `length([${times(25_000, () => "{x}", ",")}])`, "25000"],
])("%s compiles", async (_name, body, value) => {
  expect(await answer(body)).toEqual({ status: "value", text: value });
});

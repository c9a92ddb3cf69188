import { expect, it } from "vitest";
import { parse } from "../../src/engine/syntax";
import { readTranscript, writeTranscript } from "../../src/state/formats/transcript";

const read = (...lines) =>
  readTranscript(lines.join("\n"), (source) => parse(source).error?.incomplete ?? false);

it("takes the inputs behind every kind of prompt, and leaves the results", () => {
  expect(
    read(
      "iex> a = 1",
      "1",
      "iex(2)> if a do",
      "...(2)>   :ok",
      "...> end",
      ":ok",
      "iex(me@box)3> a",
      "1",
      "iex(4)>",
    ),
  ).toEqual(["a = 1", "if a do\n  :ok\nend", "a"]);
});

it("leaves out an input that #iex:break dropped", () => {
  expect(read('iex> "abc', "...> #iex:break", "** (TokenMissingError) x", "iex> 1")).toEqual(["1"]);
  expect(read("iex> if a do", "  #iex:break", "end", "iex> 1 # iex:break")).toEqual(["1 # iex:break"]);
});

it("skips the banner, indentation and carriage returns", () => {
  const banner = ["$ iex", "Erlang/OTP 27 [erts-15]", "", "Interactive Elixir (1.18.0)"];
  expect(read(...banner, "    iex> [1,\r", "    ...>  2]\r", "    [1, 2]")).toEqual(["[1,\n 2]"]);
});

it("follows an unfinished input into lines without a prompt", () => {
  expect(read("iex> fn x ->", "  x", "end", "#Function<1>", "iex> (", "** (TokenMissingError) x")).toEqual([
    "fn x ->\n  x\nend",
    "(",
  ]);
});

it("leaves code alone, even with examples in its docs", () => {
  expect(read("1 + 1")).toBeUndefined();
  expect(read('@doc """', "    iex> one()", "    1", '"""', "def one, do: 1")).toBeUndefined();
});

it("writes what iex would show, and reads it back", () => {
  const text = writeTranscript([
    { source: "if true do\n  1\nend", answer: "1" },
    { source: "2", answer: "" },
  ]);
  expect(text).toBe("iex(1)> if true do\n...(1)>   1\n...(1)> end\n1\niex(2)> 2\n");
  expect(read(text)).toEqual(["if true do\n  1\nend", "2"]);
});

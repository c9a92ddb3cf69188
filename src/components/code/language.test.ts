import { ensureSyntaxTree, getIndentation } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { elixir, elixirColours, valueColours } from "./language";

const painted = (source, colours = elixirColours) =>
  colours(source).map(
    ({ from, to, className }) => `${className.replace("syntax-", "")} ${source.slice(from, to)}`,
  );

test.each([
  ["if ok, do: 1.5e3", ["keyword if", "atom do:", "number 1.5e3"]],
  ["blue (max; :*; ?#) # why", ["function blue", "atom :*", "number ?#", "comment # why"]],
  ["xs |> List.last |> f", ["operator |>", "module List", "function last", "operator |>", "function f"]],
  ["user.end and a in b", ["keyword and", "keyword in"]],
  [
    '"a\\"#{x <> "}"}#"',
    ['string "a\\"', "operator #{", "operator <>", 'string "}"', "operator }", 'string #"'],
  ],
  ["~S(#{a})i ++ ~r/\\//", ["string ~S(#{a})i", "operator ++", "string ~r/\\//"]],
  ['"""\n# "end"\n"""\nnil', ['string """', 'string # "end"', 'string """', "atom nil"]],
  ['<<x::8>> = :"a b"', ["operator ::", "number 8", "operator =", 'atom :"a b"']],
  ["@größe &1", ["keyword @größe", "operator &1"]],
])("colours %j", (source, expected) => {
  expect(painted(source)).toEqual(expected);
});

test("a pid in a value is no comment", () => {
  expect(painted("{#PID<0.1.0>, :ok}", valueColours)).toContain("atom :ok");
});

test("any text can be coloured, in order and within its bounds", () => {
  const piece = fc.constantFrom(
    ...`" ' """ #{ } ~s ~S ( ) : do end fn -> \\ ? << >> # a é 1`.split(" "),
    " ",
    "\n",
  );
  const property = fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
    const source = pieces.join("");
    const edges = [0, ...elixirColours(source).flatMap(({ from, to }) => [from, to]), source.length];
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("indents as the formatter would", () => {
  const source = `defmodule Shapes do
  def area(shape)
      when is_tuple(shape) do
    size =
      case shape do
        {:square, side} ->
          Enum.map([side], fn n ->
            n * n
          end)
          |> hd()
        {:name, "#"} -> 0
        _ -> 1
      end
    ending = [
      size: size
    ]
  rescue
    _ ->
      :error
  end
end`;
  const state = EditorState.create({ doc: source, extensions: elixir });
  ensureSyntaxTree(state, source.length, 10_000);
  const reindented = source.split("\n").map((text, index) =>
    // Guards are aligned by hand.
    text.includes("when")
      ? text
      : " ".repeat(getIndentation(state, state.doc.line(index + 1).from)) + text.trim(),
  );
  expect(reindented.join("\n")).toBe(source);
});

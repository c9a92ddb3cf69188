// The rule at the top of `compile/liveness.ts`, held against JavaScript's own reading of the generated code.

import ts from "typescript";
import { expect, test } from "vitest";
import { answerNotebook } from "../../src/cli/answer";
import { VARIABLES } from "../../src/engine/compile/liveness";
import { watchUnits } from "../support/units.js";

const NAMED_LIKE_VARIABLES = `defmodule V1 do
  defstruct v1: "v2"
  def v1(<<v2, v3::4, v4::bits>>), do: [{v2, v3} | v1(<<v4::bits, 0::4>>)]
  def v1(%V1{v1: v2} = v3) when length(v2) > 1, do: %{v3 | v1: v3.v1 <> "v4"}
  def v1({:v1, v2}), do: for(v3 <- v2, <<v4 <- v3>>, do: rem(v4 * v3 + 1, 7))
  def v1([v1 | v2]), do: with({:v1, v3} <- v1(v1), do: fn -> v3.(v2) end)
  def v1(v1) do
    receive do: (^v1 -> cond(do: (v1(v1) -> ~c"v1")))
  rescue
    v2 -> v2
  end
end`;

/** These hold no value across a call that may pause. */
const SHORT_LIVED = /^(a\d+|at|frame|value|error|thrown)$/;

function nodesOf(text) {
  const nodes = [ts.createSourceFile("unit.js", text, ts.ScriptTarget.Latest, true)];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

test("the words that count as variables are exactly the variables of generated functions", async () => {
  const { units, result } = await watchUnits(() => answerNotebook([NAMED_LIKE_VARIABLES]));
  expect(result[0].error).toBeUndefined();
  expect(units.length).toBeGreaterThan(1);
  for (const { text } of units) {
    const names = nodesOf(text).filter(ts.isIdentifier);
    const declared = names
      .filter((name) => ts.isVariableDeclaration(name.parent) || ts.isParameter(name.parent))
      .filter((name) => name.parent.name === name && ts.findAncestor(name, ts.isFunctionLike))
      .map(({ text }) => text);
    const variables = new Set(declared.filter((name) => !SHORT_LIVED.test(name)));
    const mentions = names.filter(
      (name) =>
        variables.has(name.text) &&
        !(ts.isPropertyAccessExpression(name.parent) && name.parent.name === name),
    );
    expect(mentions.map(({ text }) => text).sort()).toEqual((text.match(VARIABLES) ?? []).sort());
  }
});

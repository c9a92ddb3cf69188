import { expect, test } from "vitest";
import { Shell } from "../../src/engine/shell";

// The values are those of Elixir 1.18, and the refusals those of 1.20.
test.each([
  [String.raw`"\xA"`, '"\\n"', "invalid hex escape character"],
  [String.raw`~s(\x{41})`, '"A"', "invalid hex escape character"],
  ['"a\fb"', '"a\\fb"', "invalid line break character in string: \\u000C"],
  ["1 # a\u2028b", "1", "invalid line break character in comment: \\u2028"],
  ["[?\r]", '~c"\\r"', "invalid bare carriage return after ?"],
  ["nǖ = 1", "1", 'unexpected token: "ǖ" (column 2, code point U+01D6)'],
  [String.raw`Code.string_to_quoted!("\"a\rb\"")`, '"a\\rb"', "invalid line break character in string"],
])("%j still runs, and says what Elixir does", async (source, text, refusal) => {
  const warnings = [];
  const emit = (_cellId, event) => event.type === "warning" && warnings.push(event.message);
  const shell = new Shell({ emit, readLine: async () => undefined, defer: setImmediate });
  const outcome = await shell.run({ cellId: "cell", number: 1, source, above: [] });
  shell.close();
  expect(outcome).toEqual({ status: "value", text });
  expect(warnings).toEqual([expect.stringContaining(`fails here: ${refusal}`)]);
});

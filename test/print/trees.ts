// Random quoted code, without metadata, in the shapes that the parser gives.

import fc from "fast-check";
import { callNode, remoteNode, variableNode } from "../../src/engine/syntax";
import { Float, NIL, alias, atom, binary, list, tuple } from "../../src/engine/term";

const words = (text) => fc.constantFrom(...text.split(" "));
const block = (items) => (items.length === 1 ? items[0] : callNode("__block__", items));

const variable = words("a b item ok? a_rather_long_name é").map((name) => variableNode(name));
const moduleName = fc
  .subarray(["Shop", "Till"], { minLength: 1 })
  .map((parts) => callNode("__aliases__", parts.map(atom)));
const key = fc.constantFrom("a", "key", "two words", "+", "Upper", "nil").map(atom);

const leaf = fc.oneof(
  variable,
  variable,
  moduleName,
  key,
  fc.nat(10 ** 9),
  fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }).map((value) => new Float(value)),
  fc.string({ unit: fc.constantFrom(...'ab "\\\n#{é😀\0'), maxLength: 6 }).map(binary),
);

const hole = (code) =>
  callNode("::", [remoteNode(alias("Kernel"), "to_string", [code]), variableNode("binary")]);

/** `misprinted` adds the shapes that `Macro.to_string/1` prints as other code. */
export const trees = ({ misprinted }) =>
  fc.letrec((tie) => {
    const code = tie("code");
    const several = (minLength = 0, maxLength = 3) => fc.array(code, { minLength, maxLength });
    const keywords = fc
      .array(fc.tuple(key, code), { minLength: 1, maxLength: 2 })
      .map((pairs) => list(pairs.map((pair) => tuple(...pair))));
    const args = fc.tuple(several(), fc.array(keywords, { maxLength: 1 })).map((parts) => parts.flat());
    const body = several(1, 2).map(block);
    const operand = misprinted ? code : code.map((inner) => callNode("f", [inner]));
    const clauses = (arity) =>
      fc.array(
        fc
          .tuple(several(arity, arity), fc.array(operand, { maxLength: 1 }), body)
          .map(([patterns, guard, result]) =>
            callNode("->", [
              list(guard.length > 0 ? [callNode("when", [...patterns, ...guard])] : patterns),
              result,
            ]),
          ),
        { minLength: 1, maxLength: 2 },
      );
    const sections = fc
      .array(
        fc.oneof(
          body,
          clauses(1).map((items) => list(items)),
        ),
        { minLength: 1, maxLength: 2 },
      )
      .map((bodies) => list(bodies.map((inner, index) => tuple(atom(index === 0 ? "do" : "else"), inner))));
    const calls = (head, ...tails) =>
      fc.tuple(head, ...tails).map(([name, ...rest]) => callNode(name, rest.flat()));

    const infix = "+ - * / ** ++ -- <> .. |> <~ == != < =~ && and || or = ^^^ &&&";
    const common = [
      calls(words(infix), several(2, 2)),
      calls(words(infix), several(2, 2)),
      calls(words("- + ! ^ not"), operand),
      calls(words("f g"), args),
      calls(words("if case f"), several(1, 1), sections),
      fc.tuple(fc.oneof(moduleName, variable), words("f +"), args).map((parts) => remoteNode(...parts)),
      calls(
        code.map((receiver) => callNode(".", [receiver])),
        args,
      ),
      fc.tuple(code, code).map((parts) => remoteNode(alias("Access"), "get", parts)),
      several().map((items) => list([...items, NIL])),
      keywords,
      several(0, 4).map((items) => (items.length === 2 ? tuple(...items) : callNode("{}", items))),
      fc.array(fc.tuple(code, code), { maxLength: 2 }).map((pairs) =>
        callNode(
          "%{}",
          pairs.map((pair) => tuple(...pair)),
        ),
      ),
      fc
        .tuple(moduleName, variable, keywords)
        .map(([name, ...update]) => callNode("%", [name, callNode("%{}", [callNode("|", update)])])),
      fc
        .array(
          code.map((value) => callNode("::", [callNode("f", [value]), 8])),
          { maxLength: 2 },
        )
        .map((segments) => callNode("<<>>", segments)),
      fc
        .nat(2)
        .chain(clauses)
        .map((items) => callNode("fn", items)),
      code.map((inner) => callNode("<<>>", [binary("a "), hole(inner)])),
      several(2, 2).map(block),
    ];
    const risky = [
      calls(words("in <- \\\\ | ::"), several(2, 2)),
      calls(words("..//"), several(3, 3)),
      calls(words("& @"), code),
      calls(words("raise import for"), several(1, 2)),
      calls(words("not"), calls(words("in"), several(2, 2))),
      calls(
        variable.map((receiver) => callNode(".", [receiver])),
        several(0, 1),
        sections,
      ),
      calls(words("<<>>"), several(1, 2)),
      code.map((inner) => callNode("<<>>", [binary('\\"\n#{'), hole(inner)])),
      fc.constantFrom(atom("\\\\"), atom("\\")),
    ];
    return {
      code: fc.oneof({ maxDepth: 3, depthIdentifier: "code" }, leaf, ...common, ...(misprinted ? risky : [])),
    };
  }).code;

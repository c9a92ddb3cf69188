import { macrosOf, quoteIn } from "../../expand";
import { isReflective, library } from "../../runtime";
import { atom, keywordFlag, list, tuple } from "../../term";
import * as is from "../../runtime/checks";
import { bitAnd, bitNot, bitOr, bitXor, shiftLeft, shiftRight } from "./operations";

const declared = library("Bitwise", "Operations on the bits of integers, in two's complement.");
const { def } = declared;
const erlang = library("erlang");

for (const [name, operator, doc, body] of [
  ["band", "&&&", "The bits that are set in both integers.", bitAnd],
  ["bor", "|||", "The bits that are set in either integer.", bitOr],
  ["bxor", "^^^", "The bits that are set in just one of the integers.", bitXor],
  ["bsl", "<<<", "Moves the bits of `left` to the left by `right` places.", shiftLeft],
  ["bsr", ">>>", "Moves the bits of `left` to the right by `right` places, keeping its sign.", shiftRight],
] as const) {
  def(`${name}(left, right)`, [is.term, is.term], doc, body);
  def(`${operator}(left, right)`, [is.term, is.term], doc, body);
  erlang.def(`${name}(left, right)`, [is.term, is.term], doc, body);
}

const FLIPS = "Flips every bit.";
def("bnot(integer)", [is.term], FLIPS, bitNot);
def("~~~(integer)", [is.term], FLIPS, bitNot);
erlang.def("bnot(integer)", [is.term], FLIPS, bitNot);

macrosOf(declared)("__using__(options)", [is.term], "", (_env, options) => {
  const isOperator = (name: string): boolean => !name.startsWith("b");
  const skips = (name: string): boolean =>
    keywordFlag(options, isOperator(name) ? "skip_operators" : "only_operators");
  const skipped = [...declared.module.functions.values()].filter(
    ({ name }) => !isReflective(name) && skips(name),
  );
  return quoteIn(
    "Bitwise",
  )`import Bitwise, except: ${list(skipped.map(({ name, arity }) => tuple(atom(name), arity)))}`;
});

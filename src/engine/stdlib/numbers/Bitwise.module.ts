import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { bitAnd, bitNot, bitOr, bitXor, shiftLeft, shiftRight } from "./operations";

const { def } = library("Bitwise", "Operations on the bits of integers, in two's complement.");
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

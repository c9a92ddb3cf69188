// Code that parses, though perhaps not as its writer reads it.

import { keywordGet } from "../../term";
import { metaOf } from "../ast";
import { infixOperator } from "../operators";
import type { Token } from "../tokenizer/token";
import type { Cursor } from "./cursor";
import type { Node } from "./node";

const PIPING = infixOperator("|>")!.precedence;

/** For a call without parentheses to the right of an operator, which takes all that follows it. */
export function warnOfRightOperand(cursor: Cursor, left: Node, operator: Token, right: Node): void {
  const { text } = operator;
  const isBare = right.form === "bare call" && right.ending !== "block" && !right.parens;
  if (isBare && infixOperator(text)!.precedence === PIPING)
    cursor.warn(
      operator,
      "parentheses are required when piping into a function call",
      `Without them the call takes the rest of the pipeline as its argument.\nWrite x ${text} f(1), not x ${text} f 1.`,
    );
  if (left.ending === "block" && right.ending === "open")
    cursor.warnOnLine(
      operator,
      `missing parentheses on expression following operator "${text}", you must add parentheses to avoid ambiguities`,
      "The commas after the operator all go to the last call without parentheses.",
    );
}

/** For the value of a keyword that ends a call without parentheses. `start` is its first token. */
export function warnOfKeywordValue(cursor: Cursor, key: Token, start: Token, value: Node): void {
  if (value.ending === "open" && (!key.quoted || key.value))
    cursor.warnOnLine(
      { ...start, line: keywordGet(metaOf(value.term), "line") as number },
      `missing parentheses for expression following "${key.text}:" keyword`,
      "The inner call takes every argument after it: if a, do: f 1, else: 2 is read as if(a, do: f(1, else: 2)).",
    );
}

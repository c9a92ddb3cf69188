import type { Rule } from "../habit";
import { bracketBeforeEnd, missingEnd, strayEnd } from "../indentation";
import { BLOCKS } from "./blocks";
import { CLAUSES } from "./clauses";
import { COMMENTS } from "./comments";
import { DATA } from "./data";
import { FUNCTIONS } from "./functions";
import { LISP } from "./lisp";
import { OPERATORS } from "./operators";

/** The mistakes that the text alone shows. The first rule that fits is taken, so the general ones come last. */
export const HABITS: readonly Rule[] = [
  ...COMMENTS,
  ...LISP,
  ...FUNCTIONS,
  ...BLOCKS,
  ...CLAUSES,
  ...OPERATORS,
  ...DATA,
  missingEnd,
  strayEnd,
  bracketBeforeEnd,
];

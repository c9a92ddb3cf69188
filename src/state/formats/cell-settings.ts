// Readers for what a code cell may have beside its source.
import type { HiddenTest } from "../../engine/shell/protocol";
import type { CellView, Exercise, OpenTool, Prediction, WrongAnswer } from "../notebook/notebook";
import { count, fields, flag, listOf, oneOf, optional, type Reader, text } from "../../reading/fields";
import { FormatError } from "../../reading/fields";

/** A string, or for easier writing by hand, a list of its lines. */
const lines: Reader<string> = (value, name) =>
  Array.isArray(value) ? listOf(text)(value, name).join("\n") : text(value, name);

export const view: Reader<CellView> = (value, name) => {
  const from = fields(value, name);
  return {
    ...optional(from, "ast", oneOf("tree", "term", "lisp")),
    ...optional(from, "metadata", flag),
    ...optional(from, "tool", tool),
    ...optional(from, "folded", listOf(oneOf("ast", "result"))),
  };
};

const tool: Reader<OpenTool> = (value, field) => {
  const from = fields(value, field);
  const name = oneOf("desugar", "expand", "evaluate", "compare", "processes")(from.name, "name");
  const step = count(from.step ?? 0, "step");
  if (name === "desugar" || name === "evaluate" || name === "processes") return { name, step };
  if (name === "compare") return { name, step, other: lines(from.other ?? "", "other") };
  return {
    name,
    step,
    display: oneOf("code", "tree")(from.display ?? "code", "display"),
    showKernel: flag(from.showKernel ?? false, "showKernel"),
    showDefinitions: flag(from.showDefinitions ?? false, "showDefinitions"),
  };
};

const test: Reader<HiddenTest> = (value, name) => {
  const from = fields(value, name);
  return { name: text(from.name, "name"), code: lines(from.code, "code") };
};

const wrongAnswer: Reader<WrongAnswer> = (value, name) => {
  const from = fields(value, name);
  return { source: lines(from.source, "source"), message: lines(from.message, "message") };
};

export const exerciseStartingAt =
  (source: string): Reader<Exercise> =>
  (value, name) => {
    const from = fields(value, name);
    const exercise = {
      start: lines(from.start ?? source, "start"),
      solution: lines(from.solution, "solution"),
      ...optional(from, "hint", lines),
      ...optional(from, "value", lines),
      ...optional(from, "sameAst", lines),
      ...optional(from, "without", listOf(oneOf("do-block", "bare-call", "bare-keywords", "keywords"))),
      ...optional(from, "tests", listOf(test)),
      ...optional(from, "wrong", listOf(wrongAnswer)),
    };
    if ((exercise.value ?? exercise.sameAst ?? exercise.without ?? exercise.tests) === undefined) {
      throw new FormatError('An exercise needs a check: "tests", "value", "sameAst" or "without".');
    }
    return exercise;
  };

export const prediction: Reader<Prediction> = (value, name) => {
  const from = fields(value, name);
  return {
    covers: oneOf("result", "ast", "both")(from.covers ?? "result", "covers"),
    ...optional(from, "question", lines),
    ...optional(from, "choices", listOf(lines)),
    ...optional(from, "answer", lines),
    ...optional(from, "explanation", lines),
  };
};

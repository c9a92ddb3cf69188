// The `iex>` examples in the docs of a cell's modules, and where each stands in the cell.

import type { Module } from "../../runtime";
import { IndentationError, type Step, examplesIn } from "../../stdlib/ex-unit/examples";
import type { Doctest } from "../protocol";

/** Steps with no blank line between them, which share their process and their variables. */
export interface FoundExample {
  readonly module: Module;
  readonly steps: readonly Step[];
  /** One for each step. */
  readonly doctests: readonly Doctest[];
  /** A line that stands left of its prompt. Such a doc has no steps, and one doctest that fails. */
  readonly misplaced?: string;
}

const PROMPTS = /iex(?:\(\d+\))?>/g;

interface Doc {
  readonly text: string;
  /** Of its attribute, in the cell. */
  readonly line: number;
}

function docsOf(module: Module): Doc[] {
  const docs = new Map<string, Doc>();
  // Default arguments repeat a doc under lower arities.
  for (const { doc, docLine } of [module, ...module.functions.values(), ...module.macros.values()])
    if (doc && docLine) docs.set(`${docLine} ${doc}`, { text: doc, line: docLine });
  return [...docs.values()];
}

/** Escapes can make a doc's lines differ from the cell's, but not the order of its prompts. */
function locate({ line: lineInDoc, lines, code }: Step, doc: Doc, sourceLines: readonly string[]): Doctest {
  const docLines = doc.text.split(/\r?\n/);
  let promptsBefore = docLines.slice(0, lineInDoc).join("\n").match(PROMPTS)?.length ?? 0;
  const described = { code: code.map((text) => text.replace(/^ /, "")).join("\n") };
  for (let index = doc.line - 1; index < sourceLines.length; index++) {
    const prompts = [...sourceLines[index].matchAll(PROMPTS)];
    const prompt = prompts[promptsBefore];
    promptsBefore -= prompts.length;
    if (!prompt) continue;
    const [literal] = sourceLines[index].slice(prompt.index).split(/\\|#\{|"/, 1);
    if (!docLines[lineInDoc].trimStart().startsWith(literal.trimEnd())) break;
    const following = sourceLines.slice(index + 1, index + lines.length);
    const end = following.findIndex((text) => /^\s*(?:"""|'''|$)/.test(text));
    const isAlone = sourceLines[index].slice(0, prompt.index).trim() === "";
    const lastLine = index + 1 + (!isAlone ? 0 : end < 0 ? following.length : end);
    return { ...described, line: index + 1, lastLine };
  }
  // Code has built the doc, so its attribute stands in.
  const line = Math.min(doc.line, sourceLines.length);
  return { ...described, line, lastLine: line };
}

function examplesOf(module: Module, doc: Doc, sourceLines: readonly string[]): FoundExample[] {
  const placed = (step: Step): Doctest => locate(step, doc, sourceLines);
  try {
    return examplesIn(doc.text).map((steps) => ({ module, steps, doctests: steps.map(placed) }));
  } catch (error) {
    if (!(error instanceof IndentationError)) throw error;
    return [{ module, steps: [], doctests: [placed(error.step)], misplaced: error.message.trim() }];
  }
}

/** In the order of their lines. */
export function findExamples(modules: readonly Module[], source: string): FoundExample[] {
  const sourceLines = source.split("\n");
  return modules
    .flatMap((module) => docsOf(module).flatMap((doc) => examplesOf(module, doc, sourceLines)))
    .sort((a, b) => a.doctests[0].line - b.doctests[0].line);
}

// The `Kino.Render` protocol: from a term to a rich output, and from there to the cell.

import { inspectToWidth, show } from "../../print";
import {
  type Task,
  argumentError,
  callRemote,
  currentProcess,
  implementationFor,
  libraryImplementation,
  libraryProtocol,
  limitReached,
} from "../../runtime";
import * as is from "../../runtime/checks";
import { type Drawn, MAX_DRAWN, type RichOutput } from "../../runtime/rich-output";
import { Handle, type Term, type TermMap, alias, atom, atomMap, field } from "../../term";
import { resultDisplay } from "../iex/history";
import { cellValues } from "../io/drawing";

const RENDER = alias("Kino.Render");

libraryProtocol(
  "Kino.Render",
  "Decides how a value is drawn as a cell's result.",
  { "to_livebook(value)": "The output for a value. Implement it by passing a kino to this same function." },
  true,
);

class OutputHandle extends Handle<RichOutput> {}

/** An output as Elixir code holds it, between `to_livebook/1` and the page. */
const outputTerm = (output: RichOutput): Term =>
  atomMap({ type: atom(output.kind), output: new OutputHandle(output) });

function* inspected(term: Term): Task<RichOutput> {
  return { kind: "term", text: yield* inspectToWidth(term, resultDisplay().options) };
}

const fallback = libraryImplementation("Kino.Render", "Any");
fallback.def("to_livebook(value)", [is.term], "", function* (term) {
  return outputTerm(yield* inspected(term));
});

/**
 * Implements `Kino.Render` for a library struct. `draw` gives `undefined` for a struct whose fields are not as its
 * constructor leaves them, which raises an `ArgumentError` that says so.
 */
export function defrender(
  type: string,
  draw: (struct: TermMap) => RichOutput | undefined | Task<RichOutput | undefined>,
): void {
  libraryImplementation("Kino.Render", type).def(
    "to_livebook(value)",
    [is.struct(type)],
    "",
    function* (struct) {
      const drawing = draw(struct);
      const output = drawing && !("kind" in drawing) ? yield* drawing : drawing;
      if (output) return outputTerm(output);
      throw argumentError(
        `cannot draw ${show(struct)}\nMake a %${type}{} with the functions of ${type}, and leave its fields as they are.`,
      );
    },
  );
}

/** What `Kino.Render` makes of any term. */
export function* outputOf(term: Term): Task<RichOutput> {
  const result = yield callRemote(RENDER, "to_livebook", term);
  const handle = field(result, "output");
  if (handle instanceof OutputHandle) return handle.payload;
  throw argumentError(
    `expected Kino.Render.to_livebook/1 to return an output, got: ${show(result)}\n` +
      "Build a kino, such as Kino.Markdown.new(text), and return Kino.Render.to_livebook(kino).",
  );
}

function sizeOf(data: unknown): number {
  if (typeof data === "string") return data.length;
  if (typeof data !== "object" || data === null) return 8;
  return Object.values(data).reduce((size: number, part) => size + sizeOf(part), 8);
}

export function measured(output: RichOutput): Drawn {
  const size = sizeOf(output);
  if (size > MAX_DRAWN.size) throw limitReached(`an output may hold at most ${MAX_DRAWN.size / 1e6} MB`);
  return { output, size };
}

/** Shows an output in the running process's cell. */
export function showOutput(output: RichOutput, isValue = false): void {
  const { world, cellId } = currentProcess();
  world.host.emit(cellId, { type: "drawn", ...measured(output), isValue });
}

cellValues.draw = function* (value) {
  if ((yield* implementationFor(RENDER, value)) !== fallback.module) showOutput(yield* outputOf(value), true);
};

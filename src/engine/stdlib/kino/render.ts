// The `Kino.Render` protocol: from a term to a rich output, and from there to the cell.

import { inspectToWidth, show } from "../../print";
import {
  type Library,
  Process,
  type Task,
  argumentError,
  callRemote,
  cellObservers,
  currentProcess,
  implementationFor,
  library,
  libraryImplementation,
  libraryProtocol,
} from "../../runtime";
import * as is from "../../runtime/checks";
import type { RichOutput } from "../../runtime/rich-output";
import { Handle, NIL, type Term, type TermMap, alias, atom, atomMap, field, isTruthy } from "../../term";
import { describeFailure } from "../exceptions";
import { UNSHOWN, resultDisplay } from "../iex/history";
import { writeError } from "../io/output";
import { supervisionOf } from "../otp/supervision/of-process";
import { isCatchable } from "../support/attempt";
import { checkedField } from "./options";
import { currentRun } from "./runs";
import { measured } from "./size";

const RENDER = alias("Kino.Render");

libraryProtocol(
  "Kino.Render",
  "Decides how a value is drawn as a cell's result.",
  { "to_livebook(value)": "The output for a value. Implement it by passing a kino to this same function." },
  true,
);

class OutputHandle extends Handle<RichOutput> {}

/** An output as Elixir code holds it, between `to_livebook/1` and the page. */
export const outputTerm = (output: RichOutput): Term =>
  atomMap({ type: atom(output.kind), output: new OutputHandle(output) });

const TEXT_KINDS = { markdown: "markdown", plain_text: "text", terminal_text: "terminal" } as const;

/** The reverse of `outputTerm`. It also reads Livebook's own maps for text, which are easy to write by hand. */
function outputIn(term: Term): RichOutput | undefined {
  const handle = field(term, "output");
  if (handle instanceof OutputHandle) return handle.payload;
  const type = checkedField(term, "type", is.oneOf("markdown", "plain_text", "terminal_text"));
  const text = checkedField(term, "text", is.text);
  if (!type || text === undefined) return undefined;
  return { kind: TEXT_KINDS[type], text, chunk: isTruthy(field(term, "chunk") ?? NIL) };
}

export function* inspected(term: Term, options: Term = resultDisplay().options): Task<RichOutput> {
  return { kind: "term", text: term === UNSHOWN ? "" : yield* inspectToWidth(term, options) };
}

const fallback = libraryImplementation("Kino.Render", "Any");
fallback.def("to_livebook(value)", [is.term], "", function* (term) {
  return outputTerm(yield* inspected(term));
});

libraryImplementation("Kino.Render", "PID").def("to_livebook(value)", [is.pid], "", function* (pid) {
  const isSupervisor = pid instanceof Process && supervisionOf(pid) !== undefined;
  return outputTerm(
    yield* isSupervisor ? outputOf(yield callRemote("Kino.Process", "sup_tree", pid)) : inspected(pid),
  );
});

/** Gives `undefined` for a struct whose fields are not as its constructor leaves them. */
type Draw = (struct: TermMap) => RichOutput | undefined | Task<RichOutput | undefined>;

/** Implements `Kino.Render` for a library struct. */
export function defrender(type: string, draw: Draw): void {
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

/** Declares a module whose struct has these fields, separated by spaces, and is drawn by `draw`. */
export function defkino(type: string, doc: string, fields: string, draw: Draw): Library {
  const declared = library(type, doc);
  declared.defstruct(Object.fromEntries(fields.split(" ").map((name) => [name, NIL])));
  defrender(type, draw);
  return declared;
}

/** What `Kino.Render` makes of any term. */
export function* outputOf(term: Term): Task<RichOutput> {
  const result = yield callRemote(RENDER, "to_livebook", term);
  const output = outputIn(result);
  if (output) return output;
  throw argumentError(
    `expected Kino.Render.to_livebook/1 to return an output, got: ${show(result)}\n` +
      "Build a kino, such as Kino.Markdown.new(text), and return Kino.Render.to_livebook(kino).",
  );
}

/** Shows an output in the running process's cell. */
export function showOutput(output: RichOutput, isValue = false): void {
  const { world, cellId } = currentProcess();
  const drawn = measured(output);
  currentRun().shown.add(drawn);
  world.host.emit(cellId, { type: "drawn", ...drawn, isValue });
}

cellObservers.add({
  // As in Livebook, a value that cannot be drawn does not fail its cell, and is inspected.
  *gave(value) {
    if ((yield* implementationFor(RENDER, value)) === fallback.module) return;
    try {
      showOutput(yield* outputOf(value), true);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      const { kind, message } = yield* describeFailure(error);
      writeError(`The value could not be drawn.\n** (${kind}) ${message}\n`);
    }
  },
});

import { type Outcome, Shell, messageOf } from "../engine/shell";
import { isSyntaxError } from "../engine/syntax";

interface BatchResult {
  readonly output: string;
  readonly value?: string;
  readonly error?: { kind: string; message: string; line?: number; column?: number | null };
}

const CELL_SECONDS = 20;

/** Runs the cells in a fresh shell, as one line of the batch protocol. */
export async function answerNotebook(
  cells: readonly string[],
  seconds = CELL_SECONDS,
  isRecorded = false,
): Promise<BatchResult[]> {
  let output = "";
  const shell = new Shell({
    emit: (_cellId, event) => event.type === "output" && event.stream === "stdout" && (output += event.text),
    readLine: async () => undefined,
    defer: setImmediate,
  });
  const results: BatchResult[] = [];
  for (const [index, source] of cells.entries()) {
    const watchdog = setTimeout(() => shell.stop(), seconds * 1000);
    const outcome = await shell.run({
      cellId: `${index}`,
      number: index + 1,
      source,
      above: [`${index - 1}`],
      standalone: true,
      isRecorded,
    });
    clearTimeout(watchdog);
    results.push({ output, ...fieldsOf(outcome) });
    output = "";
  }
  shell.close();
  return results;
}

function fieldsOf(outcome: Outcome): Omit<BatchResult, "output"> {
  if (outcome.status === "value") return { value: outcome.text };
  if (outcome.status === "stopped")
    return { error: { kind: "timeout", message: "the cell ran for too long" } };
  const { kind, place, parsedAt = place } = outcome.failure;
  return {
    error: {
      kind,
      message: messageOf(outcome.failure),
      ...(isSyntaxError(kind) && { line: parsedAt?.line, column: parsedAt?.column ?? null }),
    },
  };
}

import { createInterface } from "node:readline";
import { answerNotebook } from "./answer";

function readRequest(line: string): { id: unknown; cells: string[] } {
  const { id, cells } = JSON.parse(line) ?? {};
  if (Array.isArray(cells) && cells.every((cell) => typeof cell === "string")) return { id, cells };
  throw new Error(`"cells" must be a list of strings`);
}

/** The batch protocol of docs/cli.md. A malformed line is reported, and the others still get their answers. */
export async function batch(): Promise<number> {
  let [exitCode, lineNumber] = [0, 0];
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    lineNumber++;
    if (line.trim() === "") continue;
    try {
      const { id, cells } = readRequest(line.trim());
      console.log(JSON.stringify({ id, results: await answerNotebook(cells) }));
    } catch (error) {
      console.error(`Line ${lineNumber} is no batch request: ${(error as Error).message}`);
      exitCode = 1;
    }
  }
  return exitCode;
}

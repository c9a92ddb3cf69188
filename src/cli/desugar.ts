import { type Rung, ladder } from "../engine/desugar";
import { readSource } from "./input";

const USAGE = "Usage: blue-playground desugar [--json] FILE   (- reads standard input)";

const indent = (text: string): string => text.trimEnd().replace(/^(?=.)/gm, "    ");

function formatRung({ title, source, explanation, notes, sameAst }: Rung, index: number): string {
  const heading = `${index + 1}. ${title}${index > 0 && sameAst ? " (same AST)" : ""}`;
  return [heading, explanation, ...notes.map(({ text }) => `Note: ${text}`), "", indent(source), ""].join(
    "\n",
  );
}

/** Prints the ladder of a file, and gives the exit code. */
export async function desugar(args: string[]): Promise<number> {
  const paths = args.filter((argument) => argument !== "--json");
  const unknown = paths.find((argument) => /^-./.test(argument));
  if (unknown || paths.length !== 1) {
    console.error(`${unknown ? `Unknown option ${unknown}` : "desugar takes one file"}.\n${USAGE}`);
    return 2;
  }
  const [path] = paths;
  let source: string;
  try {
    source = await readSource(path);
  } catch (error) {
    console.error((error as Error).message);
    return 1;
  }
  const result = ladder(source);
  if (!result.ok) {
    const { kind, line, column, description } = result.error;
    console.error(`** (${kind}) ${path === "-" ? "stdin" : path}:${line}:${column}: ${description}`);
    return 1;
  }
  const code = result.rungs
    .filter(({ id }) => id !== "quoted")
    .map(({ title, source }) => ({ title, source }));
  console.log(
    args.includes("--json")
      ? JSON.stringify(code, undefined, 2)
      : result.rungs.map(formatRung).join("\n").trimEnd(),
  );
  return 0;
}

// Runs a learner's code in a worker of its own, which ends with the run. The teacher's notebook never sees it.
import type { Outcome } from "../../../engine/shell/protocol";
import { changesBetween } from "../../../engine/stdlib/files/given";
import { EngineClient, EngineGone } from "../../engine/client";
import { type Output, appendOutput, noOutput } from "../../running/output";
import { NO_FILES, useSession } from "../../session/sessionStore";

export interface RunApart {
  readonly output: Output;
  /** Absent while it runs. */
  readonly outcome?: Outcome;
}

const fault = (message: string): Outcome => ({
  status: "error",
  failure: { kind: "PlaygroundError", message },
});

/** Runs `above`, then `source`, and tells `onChange` how the latter goes. It is stopped once `ended` aborts. */
export async function runApart(
  above: readonly string[],
  source: string,
  ended: AbortSignal,
  onChange: (run: RunApart) => void,
): Promise<void> {
  const cells = [...above, source].map((source, index) => ({
    cellId: `apart-${index}`,
    number: index + 1,
    source,
  }));
  let output = noOutput;
  let outcome: Outcome = { status: "stopped" };
  const client = new EngineClient(
    {
      report(reports) {
        const own = reports.find(({ cellId }) => cellId === cells.at(-1)!.cellId);
        if (own) onChange({ output: (output = appendOutput(output, own.output)) });
      },
      fieldValue: () => undefined,
      readLine: async () => undefined,
    },
    (reason) => {
      outcome = fault(`The engine stopped: ${reason}.`);
      client.end();
    },
  );
  ended.addEventListener("abort", () => client.end());
  onChange({ output });
  try {
    const { place, files } = useSession.getState();
    await client.call((remote) => remote.changeFiles(place?.path, changesBetween(NO_FILES, files)));
    const ran: string[] = [];
    for (const cell of cells) {
      const ending = await client.call<Outcome>((remote) => remote.run({ ...cell, above: ran }));
      if (ran.unshift(cell.cellId) === cells.length) outcome = ending;
    }
  } catch (error) {
    if (!(error instanceof EngineGone)) outcome = fault(String(error));
  }
  client.end();
  onChange({ output, outcome });
}

import type { Reply } from "./deadline";

/** A worker's side of `withDeadline`. */
export function answerWith<Input, Output>(compute: (input: Input) => Output): void {
  const reply = (message: Reply<Output>) => postMessage(message);
  onmessage = ({ data }) => {
    try {
      reply({ output: compute(data) });
    } catch (error) {
      reply({ error: error instanceof RangeError ? "it is nested too deeply" : (error as Error).message });
    }
  };
  reply({});
}
